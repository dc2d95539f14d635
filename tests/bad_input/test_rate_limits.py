import pytest
from allauth.account import app_settings
from allauth.core import ratelimit
from allauth.core.internal import ratelimit as counting
from django.test import Client

from bulletins import drafting
from bulletins.models import Bulletin
from tests.bulletins.scenes import open_samos
from tests.contacts.accounts.steps import is_signed_in, sign_in
from tests.fixtures.registry import api_client, page_client


def issue_and_report(registry, operator, national, prefix, status_route):
    event = open_samos(registry)
    draft = drafting.draft(event, registry.operator)

    operator.post(f"{prefix}/bulletins/{draft.pk}/issue/", {"confirm": "live"})
    national.post(f"{prefix}/events/{event.pk}/{status_route}/", {"status": "warning"})

    assert Bulletin.objects.issued().filter(pk=draft.pk).exists()
    assert event.statuses.current().get().status == "warning"


def test_a_bulletin_and_a_status_go_out_with_every_limit_used_up(registry, monkeypatch, rf):
    people = registry.operator, registry.greek
    pages, rest = map(page_client, people), map(api_client, people)
    monkeypatch.setattr(counting, "apply_rate", lambda history, *_, **__: (False, history))
    (request := rf.post("/")).user = registry.operator
    limits = [action for action, rate in app_settings.RATE_LIMITS.items() if rate]
    assert not any(ratelimit.consume(request, action=action, key="any") for action in limits)
    assert "guesses" in limits

    issue_and_report(registry, *pages, "", "status")
    issue_and_report(registry, *rest, "/api/v1", "warning-status")


@pytest.mark.slow
def test_a_stranger_on_the_same_network_cannot_keep_a_watch_desk_out(registry):
    desks = {name: sign_in(name) for name in ("operator", "greek")}
    for desk in desks.values():
        desk.post("/sign-out/")
    for name in [*desks, *"abcd"] * 5:
        sign_in(name, "guessed")
    for _ in range(6):
        reset = Client().post("/password-reset/", {"email": "greek@people.example"})
    assert reset.status_code == 429
    assert not is_signed_in(sign_in("operator"))

    signed_in = [sign_in(name, client=desk) for name, desk in desks.items()]

    issue_and_report(registry, *signed_in, "", "status")
