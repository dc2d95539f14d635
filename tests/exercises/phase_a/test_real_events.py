from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import signals
from bulletins.models import Event
from common.errors import RuleError
from dissemination.dispatcher import drain
from dissemination.models import Delivery
from exercises.phase_a import control, real_events, steering
from tests.bulletins import scenes as live
from tests.bulletins.feeds import scenes as feeds
from tests.exercises.phase_a.scenes import let_pass, news, numbers, step
from tests.fixtures.registry import page_client


@pytest.fixture
def run(start, registry, time_machine):
    """Its first bulletin is issued, and waits in the ledger."""
    run = start(speed=60)
    steering.release(step(run, 10), registry.operator, timezone.now())
    time_machine.shift(timedelta(seconds=1))
    return run


def due(**filters):
    return Delivery.objects.due().filter(**filters).count()


def test_a_real_event_suspends_at_once_and_a_person_resumes(run, registry, time_machine):
    waiting = due(message__bulletin__event=run.event)

    event = live.open_samos(registry)

    run.refresh_from_db()
    assert run.is_suspended
    assert waiting > 0 == due(message__bulletin__event=run.event)
    assert "The exercise is suspended" in page_client(registry.greek).get("/").text
    bulletin = live.issue_next(event, registry.operator)
    let_pass(time_machine, minutes=3)
    assert due(message=bulletin.message) == bulletin.message.deliveries.count()
    assert numbers(run) == [1]
    assert news(run) == ["EXERCISE STARTS", "EXERCISE SUSPENDED"]
    assert due(message__subject__startswith="EXERCISE SUSPENDED") == 5  # With the director.

    with pytest.raises(RuleError, match="A real event is at hand"):
        control.resume(run, registry.operator, timezone.now())
    control.resume(run, registry.operator, timezone.now(), despite_alert=True)
    let_pass(time_machine, minutes=1)
    assert (numbers(run), news(run)[-1]) == ([1, 2], "EXERCISE RESUMES")
    assert due(message=step(run, 10).message) == waiting

    live.issue_next(event, registry.operator)
    run.refresh_from_db()
    assert run.is_suspended


def test_ending_a_suspended_run_sends_no_bulletin_and_withdraws_those_held(run, registry):
    live.open_samos(registry)

    control.end(run, registry.operator, timezone.now())

    assert numbers(run) == [1]
    assert news(run) == ["EXERCISE STARTS", "EXERCISE SUSPENDED", "EXERCISE ENDS"]
    assert {each.state for each in step(run, 10).message.deliveries.all()} == {"failed"}
    assert not Event.objects.under_alert().exists()


def test_a_failing_suspension_leaves_the_live_bulletin_whole(
    run, registry, time_machine, monkeypatch
):
    with monkeypatch.context() as patch:
        patch.setattr(real_events.holding, "hold", lambda rows: 1 / 0)
        bulletin = live.alert(registry)
    assert due(message=bulletin.message) > 0

    with pytest.raises(RuleError, match="the exercise is suspended"):
        steering.release(step(run, 20), registry.operator, timezone.now())
    let_pass(time_machine, minutes=1)

    assert (numbers(run), news(run)[-1]) == ([1], "EXERCISE SUSPENDED")


def test_an_alarm_from_the_feeds_suspends_a_paused_run_too(run, registry):
    control.pause(run, registry.operator, timezone.now())

    feeds.hear(feeds.make_feed(registry), feeds.Quake(time=live.samos().time))

    run.refresh_from_db()
    assert run.is_suspended


def test_with_no_exercise_a_live_event_pays_one_query(registry, django_assert_num_queries):
    with django_assert_num_queries(1):
        signals.live_event_opened.send(None, event=Event(provider=registry.provider))


def test_an_exercise_or_another_providers_event_suspends_nothing(run, registry, time_machine):
    live.open_samos(registry, "exercise")
    live.events.open_event(registry.other_operator, "live", live.samos())

    let_pass(time_machine, minutes=1)

    assert (numbers(run), run.state) == ([1, 2], "running")


def test_starting_during_a_live_alert_needs_a_confirmation(scenario, registry):
    live.alert(registry)
    client, url = page_client(registry.operator), f"/scenarios/{scenario.pk}/console/"
    form = {"speed": 60, "is_automatic": "yes"}

    assert "confirm that the exercise is to go ahead" in client.post(url, form).text
    page = client.post(url, form | {"despite_alert": "on"}, follow=True).text

    assert "A real event was at hand, and the operator chose to go ahead." in page


def test_a_french_suspension_leaves_with_the_exercises_mark(run, registry, relay, time_machine):
    registry.noa.language = "fr"
    registry.noa.save()

    live.open_samos(registry)
    let_pass(time_machine, minutes=1)
    drain("email")

    subjects = [mail["Subject"] for mail in relay.mails_to("duty@noa.example")]
    assert any(each.startswith("EXERCISE - EXERCICE SUSPENDU") for each in subjects)
