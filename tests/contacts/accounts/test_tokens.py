from datetime import timedelta
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone
from rest_framework.test import APIClient

from bulletins.api.bulletins import Acknowledge
from contacts.accounts.tasks import send_reminders
from contacts.models import ApiToken
from tests.contacts.accounts.steps import logged, manager
from tests.fixtures.registry import api_client, page_client
from tests.notices import notices_to

EVENTS = "/api/v1/events/"
FORM = {"name": "Siren desk", "scopes": ["read"], "days": 30}


def bearing(secret):
    return APIClient(HTTP_AUTHORIZATION=f"Bearer {secret}")


def test_a_token_is_shown_once_and_its_use_is_noted(registry):
    client = page_client(registry.greek)
    made = client.post("/account/tokens/", FORM)
    secret = made.context["secret"]

    assert secret in made.text
    assert "no-store" in made["Cache-Control"]
    assert "Never used" in made.text
    assert bearing(secret).get(EVENTS).status_code == 200
    reloaded = client.post("/account/tokens/", FORM).text
    assert "Last used at" in reloaded
    assert secret not in reloaded + notices_to("greek@people.example")[0].text
    assert len(logged("token.created")) == 1


@pytest.mark.parametrize(
    ("scope", "method", "path"),
    [
        ("read", "GET", EVENTS),
        ("issue", "POST", EVENTS),
        ("issue", "POST", "/api/v1/bulletins/0/issue/"),
        ("respond", "POST", "/api/v1/bulletins/0/acknowledge/"),
    ],
)
def test_a_route_takes_its_scope_and_no_other(registry, scope, method, path):
    def answer(scopes):
        secret = ApiToken.objects.grant(registry.operator, "test", scopes=scopes)
        return bearing(secret).generic(method, path)

    assert answer([scope]).status_code not in (401, 403)
    assert f"“{scope}”" in answer({"read", "respond", "issue", "registry"} - {scope}).data["detail"]


def test_a_route_that_names_no_scope_admits_nobody(registry, monkeypatch):
    monkeypatch.setattr(Acknowledge, "write_scope", None)

    assert api_client(registry.greek).post("/api/v1/bulletins/0/acknowledge/").status_code == 403


def test_scopes_stop_at_the_role(registry):
    def granted(user):
        return ApiToken.objects.find(ApiToken.objects.grant(user, "test")).scopes

    assert granted(registry.viewer) == ["read"]
    assert granted(registry.greek) == ["read", "respond", "registry"]
    assert granted(registry.operator) == ["read", "respond", "issue", "feed", "registry"]
    with pytest.raises(CommandError, match="does not allow the scope “issue”"):
        call_command("grant_token", "greek", "--scope", "issue")
    with pytest.raises(CommandError, match="from 1 to 730 days"):
        call_command("grant_token", "greek", "--days", "0")


def test_owner_and_managers_hear_once_before_a_token_expires(registry, time_machine):
    manager(registry.greek)
    call_command("grant_token", "viewer", "--days", "30", stdout=(printed := StringIO()))
    program = bearing(printed.getvalue().strip())
    lasting = bearing(ApiToken.objects.grant(registry.viewer, "Demo", lifetime=None))
    send_reminders()
    assert notices_to("greek@people.example") == []

    time_machine.move_to(timezone.now() + timedelta(days=17))
    send_reminders()
    send_reminders()
    for name in ("greek", "viewer"):
        assert sum("expires" in each.subject for each in notices_to(f"{name}@people.example")) == 1
    assert program.get(EVENTS).status_code == 200

    time_machine.move_to(timezone.now() + timedelta(days=14))
    assert "expired at" in program.get(EVENTS).data["detail"]
    assert lasting.get(EVENTS).status_code == 200


def test_a_manager_revokes_a_colleagues_token(registry):
    program = api_client(registry.viewer)
    page_client(manager(registry.greek)).post(f"/tokens/{ApiToken.objects.get().pk}/revoke/")

    assert "was revoked" in program.get(EVENTS).data["detail"]
    assert logged("token.revoked")[0].actor == "greek"
