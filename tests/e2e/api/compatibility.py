"""Finds the changes between two OpenAPI schemas that would break an existing client."""

# For each limit, this function picks the stricter of two values.
STRICTER = {
    "maxLength": min,
    "maximum": min,
    "maxItems": min,
    "minLength": max,
    "minimum": max,
    "minItems": max,
}


def find_breaking_changes(old_document, new_document):
    """Return a sentence for each breaking change.

    A new choice in a response does not count, because docs/api.md tells clients to expect them.
    """
    return sorted(set(_Comparison(old_document, new_document).compare_paths()))


class _Comparison:
    def __init__(self, old_document, new_document):
        self.old_document = old_document
        self.new_document = new_document
        self.compared_refs = set()

    def compare_paths(self):
        for path, methods in self.old_document["paths"].items():
            for method, old in methods.items():
                location = f"{method.upper()} {path}"
                new = self.new_document["paths"].get(path, {}).get(method)
                if new is None:
                    yield f"{location} is gone"
                else:
                    yield from self.compare_operations(location, old, new)

    def compare_operations(self, location, old, new):
        yield from self.compare_schemas(
            location, _parameters_as_schema(old), _parameters_as_schema(new), is_request=True
        )
        old_body = old.get("requestBody", {})
        new_body = new.get("requestBody", {})
        yield from self.compare_bodies(location, old_body, new_body, is_request=True)
        if new_body.get("required") and "requestBody" not in old:
            yield f"{location} now needs a body"
        for status, old_response in old["responses"].items():
            if status not in new["responses"]:
                yield f"{location} no longer answers {status}"
                continue
            new_response = new["responses"][status]
            yield from self.compare_bodies(location, old_response, new_response, is_request=False)

    def compare_bodies(self, location, old, new, is_request):
        for media_type, old_content in old.get("content", {}).items():
            if new_content := new.get("content", {}).get(media_type):
                yield from self.compare_schemas(
                    location, old_content["schema"], new_content["schema"], is_request
                )
            else:
                yield f"{location} no longer has {media_type}"

    def compare_schemas(self, location, old, new, is_request):
        if "$ref" in old:
            location = _component_name(old)
            refs = (old["$ref"], new.get("$ref"), is_request)
            if refs in self.compared_refs:
                return
            self.compared_refs.add(refs)
        old = _resolve(old, self.old_document)
        new = _resolve(new, self.new_document)
        for key in ("type", "format"):
            if key in old and old[key] != new.get(key):
                yield f"{location} has another {key}"
                return
        if is_request:
            yield from _find_stricter_input(location, old, new)
        else:
            yield from _find_looser_output(location, old, new)
        yield from self.compare_children(location, old, new, is_request)

    def compare_children(self, location, old, new, is_request):
        for name, old_field in old.get("properties", {}).items():
            if name not in new.get("properties", {}):
                yield f"{location}.{name} is gone"
                continue
            new_field = new["properties"][name]
            yield from self.compare_schemas(f"{location}.{name}", old_field, new_field, is_request)
        if "items" in old:
            new_items = new.get("items", {})
            yield from self.compare_schemas(location, old["items"], new_items, is_request)
        new_options = new.get("oneOf", ())
        for index, old_option in enumerate(old.get("oneOf", ())):
            new_option = new_options[index] if index < len(new_options) else {}
            yield from self.compare_schemas(location, old_option, new_option, is_request)


def _parameters_as_schema(operation):
    parameters = operation.get("parameters", ())
    return {
        "properties": {parameter["name"]: parameter["schema"] for parameter in parameters},
        "required": [parameter["name"] for parameter in parameters if parameter.get("required")],
    }


def _component_name(schema):
    return schema["$ref"].rpartition("/")[2]


def _resolve(schema, document):
    """Return the schema with its `$ref` followed and its `allOf` parts merged in."""
    if "$ref" in schema:
        return _resolve(document["components"]["schemas"][_component_name(schema)], document)
    for part in schema.get("allOf", ()):
        schema = _resolve(part, document) | schema
    return schema


def _find_stricter_input(location, old, new):
    for name in set(new.get("required", ())) - set(old.get("required", ())):
        yield f"{location}.{name} is now required"
    if old.get("nullable") and not new.get("nullable"):
        yield f"{location} no longer takes null"
    if "enum" in new and ("enum" not in old or set(old["enum"]) - set(new["enum"])):
        yield f"{location} takes fewer choices"
    for key, stricter in STRICTER.items():
        if key in new and (key not in old or stricter(old[key], new[key]) != old[key]):
            yield f"{location} has a tighter {key}"


def _find_looser_output(location, old, new):
    for name in set(old.get("required", ())) - set(new.get("required", ())):
        if name in new.get("properties", {}):
            yield f"{location}.{name} may be left out"
    if new.get("nullable") and not old.get("nullable"):
        yield f"{location} may be null"
