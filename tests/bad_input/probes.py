"""Run by ``test_drill``, once on each database."""

import os
import re
import socket

import pytest

from common import screening
from tests.bad_input import bodies, pages, rest
from tests.bad_input.target import Target, shape_of

EXAMPLES = int(os.environ.get("EXAMPLES", 3))  # For each operation, valid and again invalid.


def only_ids_beyond_sqlite(error, last_resort=screening._unstorable):
    """For anything else, the last resort would hide a field that ought to name the value."""
    return last_resort(error) if "SQLite INTEGER" in str(error) else ""


@pytest.fixture
def target(registry, monkeypatch):
    """Nothing is committed, so no worker wakes. Nor can a view look up or reach any address."""

    def refuse(*arguments, **options):
        raise socket.gaierror("This test has no network.")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)
    monkeypatch.setattr(socket.socket, "connect_ex", refuse)
    monkeypatch.setattr(screening, "_unstorable", only_ids_beyond_sqlite)
    target = Target(registry)
    yield target
    print("Answers by status:", sorted(target.statuses.items()))


def test_no_generated_request_breaks_the_api(target):
    for operation in rest.operations():
        rest.probe(target, operation, EXAMPLES)

    assert not target.faults
    assert target.statuses[201]


def test_no_spoilt_body_breaks_the_api(target, registry):
    unsound = {}
    for shape, body in bodies.sound_bodies(registry).items():
        route = next(
            each
            for each in target.routes
            if shape_of(each.template) == f"api/v1/{shape}" and each.method in ("POST", "PUT")
        )
        answer = rest.spoil(target, route, bodies.with_ids(body, route.values))
        # With 409 it has passed validation, and the rules have the last word.
        if answer and answer.status_code not in (200, 201, 202, 409):
            unsound[shape] = answer.text

    assert (target.faults, unsound) == (set(), {})


def test_no_awkward_path_or_query_breaks_a_view(target):
    for route in target.routes:
        pages.probe_address(target, route)

    assert not target.faults
    assert target.statuses[200]


def test_no_awkward_value_breaks_a_form(target):
    forms = {}
    for route in target.routes:
        for user, path, filled in pages.forms_of(target, route):
            shape = re.sub(r"\d+", "0", path)
            forms.setdefault(shape, {}).setdefault(tuple(filled), (user, path, filled))
    for by_fields in forms.values():
        if len(by_fields) > 1:
            by_fields.pop((), None)  # A page shows what this route takes.
        for form in by_fields.values():
            pages.probe_form(target, *form)

    assert not target.faults
    assert target.statuses[302]
