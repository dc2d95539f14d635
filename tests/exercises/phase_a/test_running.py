import sys
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from bulletins.models import Event
from common.errors import InputError, RuleError
from dissemination import parcels
from dissemination.channels.sms import gsm7
from dissemination.models import Delivery
from exercises.models.schedules import Run
from exercises.phase_a import checks, control, previews, runner, sending, steering, telling
from tests.exercises.phase_a import scenes
from tests.exercises.phase_a.scenes import let_pass, news, numbers, step


def test_a_fast_run_plays_itself_and_says_what_the_package_says(
    scenario, start, time_machine, registry, settings, client
):
    settings.CHANNELS |= {"sms": "kannel://127.0.0.1:9"}
    registry.noa.addresses.create(channel="sms", value="+447700900001")
    scenes.inject(scenario)
    scenario.entries.filter(minutes=20).update(magnitude=8.7)
    application = scenario.exercise.applications.get()
    application.points.create(name="Palaiochora", latitude=35.228, longitude=23.681)
    run = start(speed=120)

    let_pass(time_machine, seconds=200, every=25)

    assert numbers(run) == [1, 2, 3, 4]
    assert run.state == "ended"
    assert news(run) == ["EXERCISE STARTS", "EXERCISE ENDS"]
    scenario.t0 = run.t0
    sent = [each.text for each in run.event.bulletins.issued()]
    assert sent == [each.text for each in previews.messages(scenario)]
    assert ["PALAIOCHORA" in text for text in sent[:2]] == [True, True]
    assert {each.channel for each in Delivery.objects.all()} == {"email", "sms"}
    assert "Crete" not in client.get("/public/").text
    for delivery in Delivery.objects.select_related("message"):
        assert parcels.pack(delivery, delivery.message).mode == "exercise"  # It checks the marks.
        assert delivery.queued_at >= run.started_at


def test_after_downtime_it_holds_and_then_keeps_the_steps_apart(start, time_machine, registry):
    run = start()
    let_pass(time_machine, minutes=10, every=100)
    assert numbers(run) == [1]

    time_machine.shift(timedelta(hours=1))
    let_pass(time_machine, minutes=2)

    assert (numbers(run), run.state) == ([1], "held")
    assert "was not running when “Supplement” fell due, 51 minutes ago" in run.reason
    control.resume(run, registry.colleague, timezone.now())
    let_pass(time_machine, minutes=1)
    assert numbers(run) == [1, 2]
    assert run.moment_of(step(run, 40).after) == timezone.now() + timedelta(minutes=19)


def test_a_crash_in_the_middle_of_a_step_sends_it_once(start, time_machine, monkeypatch):
    run = start(speed=60)
    let_pass(time_machine, seconds=15, every=5)
    time_machine.shift(timedelta(seconds=10))
    with monkeypatch.context() as patch:
        patch.setattr("exercises.models.schedules.Step.save", lambda step: sys.exit())
        with pytest.raises(SystemExit):
            runner.run_due(timezone.now())
    assert numbers(run) == [1]

    let_pass(time_machine, minutes=1)

    assert (numbers(run), run.state) == ([1, 2], "running")
    assert run.event.readings.count() == 1


def test_two_schedulers_that_saw_the_same_step_send_it_once(start, time_machine):
    run = start(speed=60)
    let_pass(time_machine, seconds=10, every=5)
    time_machine.shift(timedelta(seconds=5))
    seen = [step(Run.objects.get(), 10) for _ in range(2)]

    for each in seen:
        sending.carry_out(each, None, timezone.now())

    assert numbers(run) == [1]
    assert Event.objects.count() == 1


def test_the_lease_of_a_dead_scheduler_lapses(start, time_machine):
    run = start()
    Run.objects.update(assessing_until=timezone.now() + timedelta(seconds=60))

    let_pass(time_machine, seconds=30, every=30)
    assert not Event.objects.exists()
    let_pass(time_machine, seconds=30, every=30)

    run.refresh_from_db()
    assert (run.state, run.event) == ("running", Event.objects.get())


def test_on_release_nothing_goes_by_itself_and_the_order_holds(start, time_machine, registry):
    run = start(speed=60, is_automatic=False)
    let_pass(time_machine, minutes=5)
    assert (numbers(run), run.elapsed(timezone.now())) == ([], timedelta(minutes=10))

    with pytest.raises(RuleError, match="“Initial alert” comes first"):
        steering.release(step(run, 20), registry.operator, timezone.now())
    for _ in range(2):
        steering.release(step(run, 10), registry.operator, timezone.now())

    assert numbers(run) == [1]
    assert step(run, 10).done_by == registry.operator


def test_a_bulletin_released_early_reports_no_reading_from_the_future(start, registry):
    run = start(is_automatic=False)

    for minutes in (10, 20):
        steering.release(step(run, minutes), registry.operator, timezone.now())

    assert step(run, 20).bulletin.content.measurements[0].time == timezone.now()


def test_a_run_can_wait_for_the_planned_t0_and_a_pause_moves_it(start, time_machine, registry):
    planned = timezone.now()
    time_machine.shift(timedelta(minutes=-10))
    run = start(waits_for_t0=True)
    assert (run.t0, step(run, -30).state) == (planned, "skipped")
    with pytest.raises(RuleError, match="has not happened yet"):
        steering.release(step(run, 10), registry.operator, timezone.now())

    control.pause(run, registry.secretariat, timezone.now())
    let_pass(time_machine, minutes=30, every=900)
    control.resume(run, registry.operator, timezone.now())

    assert (run.event, run.t0) == (None, planned + timedelta(minutes=30))
    assert [(each.action, each.user) for each in run.log.all()] == [
        ("start", registry.operator),
        ("pause", registry.secretariat),
        ("resume", registry.operator),
    ]


def test_a_shift_moves_what_follows_but_never_past_what_precedes(start, registry):
    run, now = start(), timezone.now()

    steering.shift(step(run, 20), registry.secretariat, now, 15)

    assert [each.minutes for each in run.steps.pending()] == [0, 5, 10, 35, 55, 105, 135]
    with pytest.raises(InputError, match="at most 25 minutes earlier"):
        steering.shift(step(run, 20), registry.operator, now, -26)


def test_skipping_a_needed_bulletin_is_warned_of_and_holds_the_run(start, time_machine, registry):
    run = start(speed=60)

    steering.skip(step(run, 10), registry.operator, timezone.now())
    let_pass(time_machine, minutes=3)

    assert "“Supplement” will be refused" in checks.faults_ahead(run)[0]
    assert (numbers(run), run.state) == ([], "held")
    assert "cannot be issued now" in run.reason


def test_it_does_not_send_in_the_name_of_an_operator_who_has_left(start, time_machine, registry):
    run = start(speed=60)
    registry.operator.is_active = False
    registry.operator.save()

    let_pass(time_machine, minutes=3)

    assert (numbers(run), run.state) == ([], "held")


def test_the_team_has_no_say_over_bulletins(scenario, start, registry):
    run, team, now = start(), registry.secretariat, timezone.now()
    control.pause(run, team, now)

    for refused in [
        lambda: control.start(scenario, team, now),
        lambda: control.resume(run, team, now),
        lambda: steering.release(step(run, 10), team, now),
        lambda: steering.skip(step(run, 10), team, now),
        lambda: steering.shift(step(run, 20), team, now, -1),
    ]:
        with pytest.raises(PermissionDenied):
            refused()


def test_one_run_at_a_time_and_another_after_it(start, registry):
    first = start()
    with pytest.raises(RuleError, match="already playing"):
        start()

    control.end(first, registry.secretariat, timezone.now())

    assert start().steps.pending().count() == 7
    with pytest.raises(RuleError, match="You cannot resume now: the exercise has ended"):
        control.resume(first, registry.operator, timezone.now())


def test_a_draft_sends_nothing_and_a_fast_run_stays_off_the_gts(scenario, start):
    scenario.exercise.state = "draft"
    with pytest.raises(RuleError, match="is a draft"):
        start()
    with pytest.raises(InputError, match="GTS"):
        start(speed=60, uses_gts=True)


def test_an_sms_is_one_part_and_marked_at_both_ends_whatever_the_title():
    text = telling.sms("EXERCISE INJECT: Πλημμύρα [€] *TEST* " + "word " * 60)

    assert gsm7.fits(text)
    assert text.startswith("*TEST*TSUNAMI EXERCISE MSG;EXERCISE INJECT: ")
    assert text.endswith("...*TEST*")
