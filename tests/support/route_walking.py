import re

from django.urls import URLResolver, get_resolver, reverse

from tests.support.routes import API, OUTSIDE, PAGES


def _walk(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from _walk(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern), pattern


ROUTES = [route for route in _walk(get_resolver().url_patterns) if route[1].name not in OUTSIDE]


def access_rule(path, pattern):
    if path.startswith("api/"):
        return API.get(pattern.name) or API.get(pattern.name.split("-")[0])
    who, kind = PAGES[pattern.name]
    return who, who, kind


def http_methods(pattern):
    view = pattern.callback
    view_class = getattr(view, "cls", None) or view.view_class
    offered = getattr(view, "actions", None) or dir(view_class)
    every = ("get", "post", "put", "patch", "delete")
    return [each for each in every if each in offered and each in view_class.http_method_names]


def url_for(path, pattern, slug, record):
    values = {"carrier": slug, "pk": record and record.pk, "kind": "pdf"}
    values |= {"change": "new", "item": "rate", "factor": "piu"}
    return reverse(
        pattern.name, kwargs={n: values[n] for n in re.findall(r"<(?:\w+:)?(\w+)>", path)}
    )
