import json
from copy import deepcopy

import pytest

from tests.releases import KEPT, RELEASES, openapi

THING = {"$ref": "#/components/schemas/Thing"}
BODY = {"content": {"application/json": {"schema": THING}}}
SCHEMA = {
    "paths": {"/things/": {"post": {"requestBody": BODY, "responses": {"201": BODY}}}},
    "components": {
        "schemas": {
            "Thing": {
                "type": "object",
                "required": ["name"],
                "properties": {
                    "name": {"type": "string", "maxLength": 10},
                    "mode": {"enum": ["live", "test"]},
                    "size": {"oneOf": [{"type": "number"}, {"type": "string"}]},
                    "parts": {"type": "array", "items": THING},
                },
            }
        }
    },
}


@pytest.mark.parametrize("release", RELEASES)
def test_a_client_of_an_earlier_release_still_works(release):
    kept = json.loads((KEPT / release / "openapi.json").read_text())

    assert openapi.breaks(kept, json.loads(openapi.current())) == []


def found_after(required=("name",), **fields):
    changed = deepcopy(SCHEMA)
    thing = changed["components"]["schemas"]["Thing"]
    properties = {name: part for name, part in (thing["properties"] | fields).items() if part}
    thing |= {"properties": properties, "required": list(required)}
    return [line.removeprefix("POST /things/: ") for line in openapi.breaks(SCHEMA, changed)]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"mode": None}, "201.mode is gone"),
        ({"name": {"type": "integer"}}, "201.name was string and is integer"),
        ({"name": {"type": "string", "maxLength": 9}}, "body.name has a narrower maxLength"),
        ({"name": {"type": "string", "nullable": True}}, "201.name may now be null"),
        ({"mode": {"enum": ["live"]}}, "body.mode has lost 'test'"),
        ({"size": {"type": "number"}}, "body.size has other alternatives"),
        ({"required": ["name", "mode"]}, "body now needs mode"),
        ({"required": []}, "201 may lack name"),
    ],
)
def test_a_breaking_change_is_found(change, expected):
    assert expected in found_after(**change)


def test_a_lost_route_is_found():
    assert openapi.breaks(SCHEMA, SCHEMA | {"paths": {}}) == ["POST /things/: is gone"]


def test_additions_break_nothing():
    wider = {"name": {"type": "string"}, "mode": {"enum": ["live", "test", "exercise"]}}

    assert found_after(colour={"type": "string"}, **wider) == []
