"""Exercises that are not for the subscribers, and how they hear of a real event."""

from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import drafting, events, issuing, signals
from bulletins.audience import Scope
from bulletins.models import Event
from common.errors import RuleError
from common.modes import Mode
from contacts.channels import Channel
from contacts.models import Country
from dissemination.queueing import Recipient
from tests.bulletins.products.scenes import sent_to
from tests.bulletins.scenes import alert, issue_next, open_samos, samos


def exercise(registry, **options):
    return events.open_exercise(registry.provider, samos(), registry.operator, **options)


def test_participants_and_guests_stand_in_for_the_subscribers(registry):
    guest = Recipient(channel=Channel.EMAIL, address="director@ioc.example", agency_id=None)
    event = exercise(
        registry, participants=[registry.outsider.agency], scope=Scope(guests=(guest,))
    )

    bulletin = issue_next(event, registry.operator)

    assert sent_to(bulletin.message) == ["director@ioc.example", "duty@met.example"]
    assert Event.objects.visible_to(registry.outsider).exists()
    assert not Event.objects.visible_to(registry.greek).exists()


def test_a_rehearsal_is_numbered_but_reaches_nobody(registry, client):
    event = exercise(registry, participants=[registry.noa], is_rehearsal=True)

    bulletin = issue_next(event, registry.operator)

    assert (bulletin.number, sent_to(bulletin.message)) == (1, [])
    people = [registry.operator, registry.colleague, registry.greek, registry.secretariat]
    assert [each for each in people if Event.objects.visible_to(each)] == [registry.operator]
    assert client.get(f"/public/cap/{bulletin.reference}.xml").status_code == 404


def test_only_an_exercise_runs_on_its_own_clock_or_is_put_aside(registry):
    event, live = exercise(registry, participants=[registry.noa]), open_samos(registry)
    then, user = timezone.now() - timedelta(minutes=5), registry.operator

    bulletin = issuing.issue(drafting.draft(event, user), user, confirm="exercise", as_of=then)
    events.put_aside(event)

    assert bulletin.issued_at == then < bulletin.message.created_at
    assert not Event.objects.under_alert().exists()
    with pytest.raises(RuleError, match="has ended"):
        drafting.draft(event, user)
    with pytest.raises(RuleError, match="Only an exercise"):
        drafting.draft(live, user, as_of=then)
    with pytest.raises(RuleError, match="Only an exercise"):
        events.put_aside(live)


def test_a_listener_that_fails_is_undone_and_the_live_bulletin_goes_out(registry):
    heard = []

    def listener(event, **kwargs):
        heard.append(event.mode)
        Country.objects.create(code="XX", name="Undone")
        Country.objects.create(code="XX", name="Twice")

    signals.live_event_opened.connect(listener)
    signals.live_bulletin_issued.connect(listener)
    try:
        alert(registry, Mode.EXERCISE)
        bulletin = alert(registry)
    finally:
        signals.live_event_opened.disconnect(listener)
        signals.live_bulletin_issued.disconnect(listener)

    assert heard == [Mode.LIVE, Mode.LIVE]
    assert bulletin.message.deliveries.exists()
    assert not Country.objects.filter(code="XX").exists()
