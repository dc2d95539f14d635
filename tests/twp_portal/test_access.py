"""Every URL, as every role, as a member of another agency and signed out.

A new URL fails here until a module of ``access`` has a line for it and its view states a rule.
"""

import re
from copy import deepcopy

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver
from rest_framework.test import APIClient

from tests.fixtures.registry import api_client, page_client
from tests.twp_portal import access
from tests.twp_portal.access.sections import EXPECTED, make_objects


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(pattern.pattern)
        if not isinstance(pattern, URLResolver):
            yield route, pattern.callback
        elif route != "admin/":
            yield from routes(pattern.url_patterns, route)


def test_every_url_is_listed_here():
    listed = {re.sub(r"{\w+}", "*", line.partition(" ")[2]) for line in EXPECTED}

    assert {re.sub(r"<[\w:]+>", "*", route) for route, _ in routes()} == listed


def test_every_view_states_a_rule():
    def has_rule(view):
        rest = getattr(view, "cls", None)
        rules = [getattr(rest, name, None) for name in ("read_rule", "write_rule")]
        return hasattr(view, "access_rule") or any(rules)

    assert [route for route, view in routes() if not has_rule(view)] == []


def test_every_rest_route_names_a_scope_for_each_method():
    unscoped = [
        f"{method} {route}"
        for route, view in routes()
        if route.startswith("api/v1/") and not hasattr(view, "access_rule")
        for method in ("get", "post", "put", "patch", "delete")
        if hasattr(view.cls, method)
        and not getattr(view.cls, "read_scope" if method == "get" else "write_scope", None)
    ]

    assert unscoped == []


def admitted_lines(user, paths):
    rest = api_client(user) if user else APIClient()
    pages = page_client(user) if user else Client()
    signed_in = deepcopy(pages.cookies)
    for line, path in paths.items():
        client = rest if path.startswith("/api/v1") else pages
        with transaction.atomic():
            answer = client.generic(line.partition(" ")[0], path)
            transaction.set_rollback(True)
        pages.cookies = deepcopy(signed_in)  # One of the lines signs out.
        to_sign_in = answer.get("Location", "").startswith("/sign-in/?next=")
        assert answer.status_code != 405, line
        if answer.status_code not in (401, 403, 404) and not to_sign_in:
            yield line


@pytest.mark.slow
def test_each_role_is_admitted_exactly_where_it_should_be(registry):
    paths = make_objects(registry)

    admitted = {
        (line, name)
        for name in sorted(access.ANYONE)
        for line in admitted_lines(getattr(registry, name, None), paths)
    }

    assert admitted == {(line, name) for line, names in EXPECTED.items() for name in names}


def test_administration_is_for_administrators_and_its_pages_open(registry, admin_client):
    for model in ("country", "agency", "provider", "user", "apitoken"):
        url = f"/admin/contacts/{model}/"
        assert page_client(registry.secretariat).get(url).status_code == 302
        assert admin_client.get(url).status_code == 200
    assert admin_client.get(f"/admin/contacts/agency/{registry.noa.pk}/change/").status_code == 200
    assert "belongs to no agency" in admin_client.get("/").text
