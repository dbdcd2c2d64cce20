"""What a program written against one OpenAPI schema would trip over in another."""

NARROWING = {"maxLength": min, "maximum": min, "maxItems": min}
NARROWING |= {"minLength": max, "minimum": max, "minItems": max}


def breaks(old, new):
    """A new choice in an answer is no break: docs/api.md tells programs to expect them."""
    return sorted(set(_Comparison(old, new).operations()))


class _Comparison:
    def __init__(self, old, new):
        self.documents, self.seen = (old, new), set()

    def operations(self):
        old, new = self.documents
        for path, methods in old["paths"].items():
            for method, was in methods.items():
                where, now = f"{method.upper()} {path}", new["paths"].get(path, {}).get(method)
                if now is None:
                    yield f"{where} is gone"
                    continue
                yield from self.shapes(where, _parameters(was), _parameters(now), is_sent=True)
                yield from self.bodies(where, was.get("requestBody"), now.get("requestBody"), True)
                if now.get("requestBody", {}).get("required") and "requestBody" not in was:
                    yield f"{where} now needs a body"
                for status, answer in was["responses"].items():
                    if status not in now["responses"]:
                        yield f"{where} no longer answers {status}"
                    else:
                        yield from self.bodies(where, answer, now["responses"][status], False)

    def bodies(self, where, was, now, is_sent):
        for kind, body in (was or {}).get("content", {}).items():
            if other := (now or {}).get("content", {}).get(kind):
                yield from self.shapes(where, body["schema"], other["schema"], is_sent)
            else:
                yield f"{where} no longer has {kind}"

    def shapes(self, where, was, now, is_sent):
        if "$ref" in was:
            where, pair = was["$ref"].rpartition("/")[2], (was["$ref"], now.get("$ref"), is_sent)
            if pair in self.seen:
                return
            self.seen.add(pair)
        was, now = map(_whole, (was, now), self.documents)
        for key in ("type", "format"):
            if key in was and was[key] != now.get(key):
                yield f"{where} has another {key}"
                return
        yield from (_narrower if is_sent else _wider)(where, was, now)
        for name, field in was.get("properties", {}).items():
            if name in now.get("properties", {}):
                yield from self.shapes(f"{where}.{name}", field, now["properties"][name], is_sent)
            else:
                yield f"{where}.{name} is gone"
        if "items" in was:
            yield from self.shapes(where, was["items"], now.get("items", {}), is_sent)
        for place, choice in enumerate(was.get("oneOf", ())):
            others = now.get("oneOf", ())
            yield from self.shapes(where, choice, (*others, *[{}] * (place + 1))[place], is_sent)


def _parameters(operation):
    every = operation.get("parameters", ())
    return {
        "properties": {each["name"]: each["schema"] for each in every},
        "required": [each["name"] for each in every if each.get("required")],
    }


def _whole(schema, document):
    if "$ref" in schema:
        return _whole(
            document["components"]["schemas"][schema["$ref"].rpartition("/")[2]], document
        )
    for part in schema.get("allOf", ()):
        schema = _whole(part, document) | schema
    return schema


def _narrower(where, was, now):
    for name in {*now.get("required", ())} - {*was.get("required", ())}:
        yield f"{where}.{name} is now required"
    if was.get("nullable") and not now.get("nullable"):
        yield f"{where} no longer takes null"
    if "enum" in now and not {*was.get("enum", [object()])} <= {*now["enum"]}:
        yield f"{where} takes fewer choices"
    for key, tighter in NARROWING.items():
        if key in now and (key not in was or tighter(was[key], now[key]) != was[key]):
            yield f"{where} has a tighter {key}"


def _wider(where, was, now):
    for name in {*was.get("required", ())} - {*now.get("required", ())}:
        if name in now.get("properties", {}):
            yield f"{where}.{name} may be left out"
    if now.get("nullable") and not was.get("nullable"):
        yield f"{where} may be null"
