"""Requests that schemathesis derives from the OpenAPI schema."""

import json
from itertools import cycle, islice
from urllib.parse import urlencode

import schemathesis
from django.core.files.base import ContentFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.errors import Unsatisfiable

from tests.bad_input.target import AWKWARD, shape_of


def operations():
    document = json.loads(json.dumps(SchemaGenerator().get_schema(public=True), default=str))
    return [each.ok() for each in schemathesis.openapi.from_dict(document).get_all_operations()]


def cases_of(operation, count):
    """Half of them obey the schema and half break it."""
    found = []
    for mode in schemathesis.GenerationMode:

        @settings(max_examples=count, phases=[Phase.generate], suppress_health_check=HealthCheck)
        @given(operation.as_strategy(generation_mode=mode))
        def collect(case):
            found.append(case)

        try:
            collect()
        except Unsatisfiable:
            assert found, f"Nothing obeys the schema of {operation.label}."
    return found


def probe(target, operation, count):
    """Each role that the route admits gets at least one of the cases."""
    method = operation.method.upper()
    routes = [each for each in target.routes if shape_of(each.template) == shape_of(operation.path)]
    routes = [each for each in routes if each.method == method] or routes
    callers = [(route.path, user) for route in routes for user in route.users]
    cases = cases_of(operation, count if operation.body or operation.query else 1)
    pairs = zip(cycle(callers), cycle(cases))
    for (path, user), case in islice(pairs, max(len(callers), len(cases))):
        target.send(user, method, path, **_options(case))


def spoil(target, route, body):
    """Return the answer to the sound body, after sending it with each value spoilt in turn."""

    def send(value):
        options = {"data": json.dumps(value), "content_type": "application/json"}
        return target.send(route.most_likely_user, route.method, route.path, **options)

    for each in _spoilt(body):
        send(each)
    return send(body)


def _spoilt(value):
    yield from (None, [[]], {"a\0": {}})
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from (value | {key: each} for each in _spoilt(inner))
    elif isinstance(value, list):
        yield from ([each] for each in _spoilt(value[0]))
    elif isinstance(value, str):
        yield from AWKWARD
    elif not isinstance(value, bool):
        yield from (10**400, 10**30, 3 * 10**9, -1, 1e308, 1e-320, "nan", "inf")


def _options(case):
    query = case.query if isinstance(case.query, dict) else {}
    options = {
        "QUERY_STRING": urlencode(query, doseq=True, errors="replace"),
        "headers": {name: str(value) for name, value in (case.headers or {}).items()},
    }
    options["headers"].pop("Authorization", None)
    if not case.media_type:
        return options
    if case.media_type == "application/json" or not isinstance(case.body, dict):
        data = case.body if isinstance(case.body, bytes) else json.dumps(case.body, default=repr)
        return options | {"data": data, "content_type": case.media_type}
    if case.media_type == "multipart/form-data":
        parts = {_text(name): _part(value) for name, value in case.body.items()}
        data = encode_multipart(BOUNDARY, parts)
        return options | {"data": data, "content_type": MULTIPART_CONTENT}
    data = urlencode(case.body, doseq=True, errors="replace")
    return options | {"data": data, "content_type": case.media_type}


def _part(value):
    content = getattr(value, "data", value)
    return ContentFile(content, "upload.csv") if isinstance(content, bytes) else _text(value)


def _text(value):
    return str(value).encode(errors="replace").decode()
