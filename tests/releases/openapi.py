"""Whether a client of an older OpenAPI schema would break on a newer one."""

LOWER_BOUNDS = ("minimum", "minLength", "minItems")
UPPER_BOUNDS = ("maximum", "maxLength", "maxItems")
COLUMN_LIMITS = {bound for bits in (15, 31, 63) for bound in (-(2**bits), 2**bits - 1)}


def current():
    from drf_spectacular.generators import SchemaGenerator
    from drf_spectacular.renderers import OpenApiJsonRenderer

    return OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True))


def breaks(old, new):
    comparison = Comparison(old, new)
    return [
        f"{method.upper()} {path}: {found}"
        for path, operations in old["paths"].items()
        for method, operation in operations.items()
        for found in comparison.operations(operation, new["paths"].get(path, {}).get(method))
    ]


class Comparison:
    """A request may come to accept more, and an answer to promise more. Neither may do less."""

    def __init__(self, old, new):
        self.old, self.new = old, new

    def operations(self, old, new):
        if new is None:
            yield "is gone"
            return
        if {} in old.get("security", [{}]) and {} not in new.get("security", [{}]):
            yield "now needs a token"
        yield from self.schemas(_parameters(old), _parameters(new), "parameters", sent=True)
        before, after = old.get("requestBody", {}), new.get("requestBody", {})
        if after.get("required") and not before.get("required"):
            yield "now needs a body"
        yield from self.contents(before, after, "body", sent=True)
        for status, answer in old["responses"].items():
            if status in new["responses"]:
                yield from self.contents(answer, new["responses"][status], status, sent=False)
            elif status.startswith("2"):
                yield f"no longer answers {status}"

    def contents(self, old, new, where, *, sent):
        for kind, content in old.get("content", {}).items():
            if other := new.get("content", {}).get(kind):
                yield from self.schemas(content["schema"], other["schema"], where, sent=sent)
            else:
                yield f"{where} is no longer {kind}"

    def schemas(self, old, new, where, *, sent, inside=()):
        if "$ref" in old:
            if old["$ref"] in inside:
                return
            inside = (*inside, old["$ref"])
        old, new = _resolved(old, self.old), _resolved(new, self.new)
        if "oneOf" in old or "oneOf" in new:
            if not self.alternatives_agree(old, new, sent=sent, inside=inside):
                yield f"{where} has other alternatives"
            return
        yield from (f"{where} {found}" for found in _values(old, new, sent=sent))
        for name, part in old.get("properties", {}).items():
            if (other := new.get("properties", {}).get(name)) is None:
                yield f"{where}.{name} is gone"
            else:
                yield from self.schemas(part, other, f"{where}.{name}", sent=sent, inside=inside)
        for key in ("items", "additionalProperties"):
            if isinstance(old.get(key), dict) and isinstance(new.get(key), dict):
                yield from self.schemas(old[key], new[key], f"{where}[]", sent=sent, inside=inside)

    def alternatives_agree(self, old, new, *, sent, inside):
        return not any(_nullability(old, new, sent=sent)) and all(
            any(
                not any(self.schemas(before, after, "", sent=sent, inside=inside))
                for after in new.get("oneOf", [new])
            )
            for before in old.get("oneOf", [old])
        )


def _values(old, new, *, sent):
    for key in ("type", "format"):
        if old.get(key) != new.get(key):
            yield f"was {old.get(key)} and is {new.get(key)}"
    yield from _nullability(old, new, sent=sent)
    needed, now_needed = set(old.get("required", [])), set(new.get("required", []))
    if "enum" in new:
        yield from (f"has lost {each!r}" for each in old.get("enum", []) if each not in new["enum"])
    if not sent:
        yield from (f"may lack {name}" for name in sorted(needed - now_needed))
        return
    yield from (f"now needs {name}" for name in sorted(now_needed - needed))
    for key in ("enum", "pattern", *LOWER_BOUNDS, *UPPER_BOUNDS):
        if key in new and (key not in old or _is_narrower(key, old[key], new[key])):
            yield f"has a narrower {key}"


def _nullability(old, new, *, sent):
    if sent and old.get("nullable") and not new.get("nullable"):
        yield "may no longer be null"
    if not sent and new.get("nullable") and not old.get("nullable"):
        yield "may now be null"


def _is_narrower(key, old, new):
    if key in LOWER_BOUNDS:
        return new > old
    if key in UPPER_BOUNDS:
        return new < old
    return key == "pattern" and new != old


def _parameters(operation):
    """As if they were the fields of one object."""
    given = {f"{each['in']}.{each['name']}": each for each in operation.get("parameters", [])}
    return {
        "properties": {name: each["schema"] for name, each in given.items()},
        "required": [name for name, each in given.items() if each.get("required")],
    }


def _resolved(schema, document):
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return _resolved(document["components"]["schemas"][name], document)
    for part in schema.get("allOf", []):
        schema = _resolved(part, document) | schema
    if schema.get("type") == "integer":  # Its width is the database's, and differs between them.
        return {
            key: value
            for key, value in schema.items()
            if key != "format" and not (key in ("minimum", "maximum") and value in COLUMN_LIMITS)
        }
    return schema
