"""Every URL, as every role, as a member of another agency and signed out.

A new URL fails here until it has a line in ``ADMITTED`` and its view states a rule.
"""

import pkgutil
import re
from importlib import import_module

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver
from rest_framework.test import APIClient

from bulletins import drafting
from contacts.accounts import invitations
from contacts.proving.addresses import link_path
from dissemination.acknowledging import acknowledge_url
from dissemination.channels.sms.links import report_token
from tests.bulletins.scenes import add_reading, alert, open_samos
from tests.contacts.scenes import propose
from tests.fixtures.registry import api_client, page_client
from tests.twp_portal import access

OPERATOR = {"operator"}
OPERATORS = OPERATOR | {"other_operator"}
NATIONAL = {"greek", "french"}
ACTING = OPERATOR | NATIONAL | {"contact", "secretariat"}
CONCERNED = ACTING | {"viewer"}
MEMBERS = CONCERNED | OPERATORS | {"outsider"}
MANAGERS = {"greek", "secretariat"}  # Of the country.
ANYONE = MEMBERS | {"signed_out"}
GREEK_MANAGERS = {"greek", "secretariat"}
GREEK_OR_SECRETARIAT = {"greek", "secretariat"}
READERS = GREEK_OR_SECRETARIAT | {"viewer"}

# The objects belong to the provider ALPHA and to the Greek agency.
ADMITTED = {
    "GET ": MEMBERS,
    "GET news/": MEMBERS,
    "GET healthz": ANYONE,
    "GET sign-in/": ANYONE,
    "POST sign-out/": ANYONE,
    "GET sign-in/code/": ANYONE,
    "GET admin/login/": set(),  # It only sends people on to sign-in/.
    "GET admin/password_change/": MEMBERS,
    "GET password-reset/": ANYONE,
    "GET password-reset/sent/": ANYONE,
    "GET password-reset/{secret}/{secret}/": ANYONE,
    "GET join/{secret}/": ANYONE,
    "GET account/": MEMBERS,
    "GET account/confirm/": MEMBERS,
    "GET account/password/": MEMBERS,
    "GET account/two-factor/": MEMBERS,
    "GET account/two-factor/remove/": set(),  # Nobody here has a device,
    "GET account/codes/": set(),  # or recovery codes.
    "GET account/codes/new/": MEMBERS,
    "GET account/tokens/": MEMBERS,
    "POST tokens/{api_token}/revoke/": GREEK_MANAGERS | {"viewer"},
    "GET registry/agencies/{agency}/staff/": GREEK_MANAGERS,
    "GET staff/{person}/": GREEK_MANAGERS,
    "POST staff/{person}/close/": GREEK_MANAGERS,
    "POST staff/{person}/reopen/": GREEK_MANAGERS,
    "POST staff/{person}/reset-device/": GREEK_MANAGERS,
    "POST invitations/{invitation}/withdraw/": GREEK_MANAGERS,
    "GET audit/": GREEK_MANAGERS | {"french"},
    "GET events/": MEMBERS,
    "GET events/new/": OPERATORS,
    "GET events/examples/{example}/": OPERATORS,
    "GET events/{event}/": CONCERNED,
    "GET events/{unissued_event}/": OPERATOR,
    "GET events/{event}/map/": OPERATOR,
    "POST events/{event}/revise/": OPERATOR,
    "POST events/{event}/override/": OPERATOR,
    "POST events/{event}/readings/": OPERATOR,
    "POST events/{event}/draft/": OPERATOR,
    "POST events/{event}/status/": NATIONAL,
    "POST readings/{reading}/withdraw/": OPERATOR,
    "GET bulletins/{bulletin}/": CONCERNED,
    "GET bulletins/{draft}/": OPERATOR,
    "GET bulletins/{bulletin}/map/": CONCERNED,
    "GET bulletins/{draft}/map/": OPERATOR,
    "GET bulletins/{bulletin}/board/": OPERATOR | {"secretariat"},
    "GET bulletins/{bulletin}/newer/": CONCERNED,
    "POST bulletins/{draft}/issue/": OPERATOR,
    "POST bulletins/{bulletin}/acknowledge/": ACTING,
    "GET bulletins/{bulletin}/calls/": OPERATOR,
    "GET deliveries/{delivery}/": {"operator", "greek", "viewer", "secretariat"},
    "POST deliveries/{delivery}/resend/": OPERATOR,
    "GET status/": OPERATORS | {"secretariat"},
    "GET status/live/": OPERATORS | {"secretariat"},
    "POST status/test/": OPERATORS,
    "GET procedures/": OPERATORS,
    "GET procedures/matrix/": OPERATORS,
    "GET registry/": MEMBERS,
    "GET registry/agencies/{agency}/": {"operator", "greek", "viewer", "secretariat"},
    "GET registry/countries/{country}/points/": MEMBERS,
    "POST registry/countries/{country}/points/": MANAGERS,
    "GET registry/countries/{country}/points/upload/": MANAGERS,
    "GET registry/countries/{country}/points.{point_format}": MEMBERS,
    "GET registry/countries/{country}/subscriptions/": MEMBERS,
    "POST registry/countries/{country}/subscriptions/": MANAGERS,
    "GET registry/agencies/{agency}/history/": GREEK_OR_SECRETARIAT,
    "GET registry/agencies/{agency}/forms/{form}/": GREEK_OR_SECRETARIAT,
    "GET registry/agencies/{agency}/forms/{form}/pdf/": OPERATOR | READERS,
    "GET registry/countries/{country}/nominate/{form}/": GREEK_OR_SECRETARIAT,
    "GET registry/past/": MEMBERS,
    "GET registry/providers/{provider}/": MEMBERS,
    "GET registry/requests/": MEMBERS,
    "GET registry/requests/{request}/": READERS,
    "GET registry/requests/{request}/pdf/": READERS,
    "GET registry/requests/{request}/documents/{document}/": READERS,
    "GET registry/requests/{request}/correct/": GREEK_OR_SECRETARIAT,
    "POST registry/requests/{request}/scan/": GREEK_OR_SECRETARIAT,
    "POST registry/requests/{request}/withdraw/": GREEK_OR_SECRETARIAT,
    "POST registry/requests/{request}/decide/": {"secretariat"},
    "GET api/v1/countries/": MEMBERS,
    "GET api/v1/providers/": MEMBERS,
    "GET api/v1/agencies/": MEMBERS,
    "GET api/v1/agencies/{agency}/": OPERATOR | READERS,
    "GET api/v1/change-requests/": MEMBERS,
    "POST api/v1/change-requests/": MEMBERS - {"viewer"},
    "GET api/v1/change-requests/{request}/": READERS,
    "POST api/v1/change-requests/{request}/correct/": GREEK_OR_SECRETARIAT,
    "POST api/v1/change-requests/{request}/withdraw/": GREEK_OR_SECRETARIAT,
    "POST api/v1/change-requests/{request}/decision/": {"secretariat"},
    "GET registry/contact-list/": MEMBERS,
    "GET registry/contact-list/export/{list_layout}.{list_ending}": MEMBERS,
    "POST registry/contact-list/preview/": {"secretariat"},
    "POST registry/contact-list/import/": {"secretariat"},
    "GET registry/coasts/": {"secretariat"},
    "GET confirm/{address_token}/": ANYONE,
    "POST registry/addresses/{address}/ask/": GREEK_OR_SECRETARIAT,
    "POST registry/agencies/{agency}/confirm/": GREEK_OR_SECRETARIAT,
    "GET readiness/": {"secretariat"},
    "GET api/v1/readiness/": MEMBERS,
    "GET ack/{token}/": ANYONE,
    "GET sms/report/{sms_token}/": ANYONE,
    "GET public/cap/{reference}.xml": ANYONE,
    "GET public/cap/providers/{provider}.atom": ANYONE,
    "GET api/schema/": ANYONE,
    "GET api/docs/": ANYONE,
    "GET api/v1/countries/{country}/subscriptions/": MEMBERS,
    "POST api/v1/countries/{country}/subscriptions/": MANAGERS,
    "DELETE api/v1/countries/{country}/subscriptions/{subscription}/": MANAGERS,
    "GET api/v1/countries/{country}/forecast-points/": MEMBERS,
    "POST api/v1/countries/{country}/forecast-points/": MANAGERS,
    "PUT api/v1/countries/{country}/forecast-points/{point}/": MANAGERS,
    "DELETE api/v1/countries/{country}/forecast-points/{point}/": MANAGERS,
    "POST api/v1/countries/{country}/forecast-points/upload/": MANAGERS,
    "GET api/v1/events/": MEMBERS,
    "POST api/v1/events/": OPERATORS,
    "GET api/v1/events/{event}/": CONCERNED,
    "GET api/v1/events/{unissued_event}/": OPERATOR,
    "POST api/v1/events/{event}/revisions/": OPERATOR,
    "POST api/v1/events/{event}/overrides/": OPERATOR,
    "POST api/v1/events/{event}/readings/": OPERATOR,
    "GET api/v1/events/{event}/bulletins/": CONCERNED,
    "POST api/v1/events/{event}/bulletins/": OPERATOR,
    "GET api/v1/events/{event}/warning-status/": CONCERNED,
    "POST api/v1/events/{event}/warning-status/": NATIONAL,
    "GET api/v1/bulletins/{bulletin}/": CONCERNED,
    "GET api/v1/bulletins/{draft}/": OPERATOR,
    "POST api/v1/bulletins/{draft}/issue/": OPERATOR,
    "GET api/v1/bulletins/{bulletin}/deliveries/": CONCERNED,
    "POST api/v1/bulletins/{bulletin}/acknowledge/": ACTING,
    "POST api/v1/deliveries/{delivery}/resend/": OPERATOR,
}


@pytest.fixture
def objects(registry):
    bulletin = alert(registry)
    for manager in (registry.greek, registry.french):
        manager.is_manager = True
        manager.save()
    link = invitations.invite(registry.noa, registry.greek, email="new@noa.example", role="viewer")
    api_client(registry.viewer)
    return {
        "example": "samos-2020",
        "secret": link.split("/")[-2],
        "invitation": registry.noa.invitations.get().pk,
        "person": registry.viewer.pk,
        "api_token": registry.viewer.tokens.first().pk,
        "event": bulletin.event_id,
        "unissued_event": open_samos(registry).pk,
        "reading": add_reading(bulletin.event, registry.operator).pk,
        "bulletin": bulletin.pk,
        "reference": bulletin.reference,
        "provider": registry.provider.pk,
        "draft": drafting.draft(bulletin.event, registry.operator).pk,
        "agency": registry.noa.pk,
        "address": registry.noa.addresses.first().pk,
        "address_token": link_path(registry.noa.addresses.first()).split("/")[-2],
        "country": "GR",
        "list_layout": "table1",
        "list_ending": "csv",
        "subscription": registry.noa.subscriptions.get().pk,
        "point": registry.noa.country.forecast_points.first().pk,
        "point_format": "csv",
        "form": "twfp",
        "request": propose(registry.greek, signed=True, place="Crete").pk,
        "document": "scan",
        "sms_token": report_token(bulletin.message.deliveries.first().reference, 0),
        "delivery": registry.noa.deliveries.first().pk,
        "token": acknowledge_url(bulletin.message.deliveries.first()).split("/")[-2],
    }


SECTIONS = [
    import_module(f"{access.__name__}.{module.name}")
    for module in pkgutil.iter_modules(access.__path__)
]
EXPECTED = ADMITTED | {line: who for each in SECTIONS for line, who in each.ADMITTED.items()}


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


@pytest.mark.parametrize("name", sorted(ANYONE))
def test_each_role_is_admitted_exactly_where_it_should_be(registry, objects, name):
    user = getattr(registry, name, None)
    rest = api_client(user) if user else APIClient()
    admitted = set()
    values = dict.fromkeys(ADMITTED, objects)
    for section in SECTIONS:
        values |= dict.fromkeys(section.ADMITTED, section.objects(registry))
    for line in EXPECTED:
        method, _, path = line.partition(" ")
        with transaction.atomic():
            client = rest if path.startswith("api/v1") else page_client(user) if user else Client()
            answer = client.generic(method, "/" + path.format(**values[line]))
            transaction.set_rollback(True)
        to_sign_in = answer.get("Location", "").startswith("/sign-in/?next=")
        assert answer.status_code != 405, line
        if answer.status_code not in (401, 403, 404) and not to_sign_in:
            admitted.add(line)

    assert admitted == {line for line, names in EXPECTED.items() if name in names}


def test_administration_is_for_administrators_and_its_pages_open(registry, admin_client):
    for model in ("country", "agency", "provider", "user", "apitoken"):
        url = f"/admin/contacts/{model}/"
        assert page_client(registry.secretariat).get(url).status_code == 302
        assert admin_client.get(url).status_code == 200
    assert admin_client.get(f"/admin/contacts/agency/{registry.noa.pk}/change/").status_code == 200
    assert "belongs to no agency" in admin_client.get("/").text
