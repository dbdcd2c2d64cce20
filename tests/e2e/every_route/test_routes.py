"""Each role tries every route. A route missing from the access table fails the first test."""

import pytest
from django.test import Client

from tests.support.route_walking import ROUTES, access_rule, http_methods, url_for
from tests.support.routes import EVERYONE, PAGES
from tests.support.transactions import rolled_back


def ask(client, method, url):
    with rolled_back():
        response = getattr(client, method)(url)
        if response.streaming:
            list(response.streaming_content)
    return response


def test_every_route_is_in_a_table():
    assert [path for path, pattern in ROUTES if not access_rule(path, pattern)] == []
    assert {pattern.name for path, pattern in ROUTES if path.startswith("c/")} == set(PAGES)


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_every_route_for(role, ours, theirs):
    clients = {False: ours.browser(role), True: ours.api(role)}
    wrong = []

    def expect(statuses, method, url):
        status = ask(clients[url.startswith("/api/")], method, url).status_code
        if status not in statuses:
            wrong.append((method, url, status, statuses))

    for path, pattern in ROUTES:
        readers, writers, kind = access_rule(path, pattern)
        names_record = "pk>" in path
        for method in http_methods(pattern):
            own = url_for(path, pattern, "ours", ours.records.get(kind))
            if path.startswith("c/"):
                expect({404}, method, url_for(path, pattern, "theirs", theirs.records.get(kind)))
            if role not in (readers if method == "get" else writers):
                expect({403}, method, own)
                continue
            # Only an owner has anyone else's tokens, and only the demo has a sample.
            others_token = names_record and kind == "token" and role != "owner"
            if others_token or pattern.name == "demo-sample":
                expect({404}, method, own)
            else:
                # A write is sent with no body, so it may also be told what it lacks.
                expect({200} if method == "get" else {200, 202, 204, 302, 400}, method, own)
            if names_record:
                unseen = ours.hidden.get(kind, []) if role == "customer" else []
                for record in (theirs.records[kind], *unseen):
                    expect({404}, method, url_for(path, pattern, "ours", record))
    assert wrong == []


def test_every_route_turns_away_a_stranger(ours):
    for path, pattern in ROUTES:
        url = url_for(path, pattern, "ours", ours.records.get(access_rule(path, pattern)[2]))
        for method in http_methods(pattern):
            response = ask(Client(), method, url)
            if path.startswith("api/"):
                assert response.status_code == 401, url
            else:
                assert response.url == f"/sign-in/?next={url}"


@pytest.mark.parametrize("role", ["owner", "customer"])
def test_no_list_or_export_shows_what_is_not_the_readers(role, ours, theirs):
    theirs.change(theirs.account, name="Theirs")
    browser = ours.browser(role)
    api = ours.api(role)
    staffs = [b"ban2", b"another@", b"another's", b"another&#x27;s", b"another draft"]
    private = [b"theirs", *(staffs if role == "customer" else [])]

    for path, pattern in ROUTES:
        if "pk>" not in path and "get" in http_methods(pattern):
            client = api if path.startswith("api/") else browser
            for query in ("", "?export=csv"):
                page = client.get(url_for(path, pattern, "ours", None) + query).getvalue().lower()
                assert [word for word in private if word in page] == [], path
