from datetime import UTC, date, datetime, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from icalendar import Calendar

from common.errors import RuleError
from exercises.calendars import feed
from exercises.calendars.entries import entries
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.phase_a import control, schedules
from exercises.wave_plans import planning, reminders, scenarios
from exercises.wave_plans.slots import overlaps
from tests.exercises import wave_scenes
from tests.exercises.wave_plans.mail import notices, sent
from tests.fixtures.registry import api_client, make_provider, page_client

DAY = timezone.now().date() + timedelta(days=60)
T0 = datetime(DAY.year, DAY.month, DAY.day, 14, tzinfo=UTC)
EXERCISE = {
    "title": "Autumn wave",
    "region": "neamtws",
    "starts_on": DAY,
    "ends_on": DAY + timedelta(days=1),
    "apply_by": DAY - timedelta(days=30),
    "helpdesk_email": "helpdesk@ioc.example",
}


def objective_rows(*rows):
    data = {"objectives-TOTAL_FORMS": len(rows), "objectives-INITIAL_FORMS": 0}
    for n, (key, text) in enumerate(rows):
        data |= {f"objectives-{n}-key": key, f"objectives-{n}-text": text}
    return data


def typed_scenario(registry, **changes):
    return {
        "title": "Crete",
        "provider": registry.provider.pk,
        "starts_at": f"{DAY} 13:30",
        "t0": f"{DAY} 14:00",
        "ends_at": f"{DAY} 17:00",
        "has_phase_b": "on",
        "latitude": "35,20 N",
        "longitude": "23.2E",
        "depth_km": "22,5",
        "magnitude": "8.5",
    } | changes


@pytest.fixture
def crete(registry):
    return wave_scenes.scenario(registry, wave_scenes.exercise(registry, **EXERCISE), t0=T0)


def test_an_exercise_is_planned_in_private_and_then_announced_to_its_region(registry):
    registry.cenalt.subscriptions.update(provider=make_provider("GAMMA", "iotwms"))
    page = page_client(registry.secretariat)
    manual = SimpleUploadedFile("manual.pdf", b"%PDF-")
    rows = objective_rows(("", "Messages arrive."), ("", ""))
    page.post("/exercises/new/", EXERCISE | rows | {"uploads": manual})
    exercise = WaveExercise.objects.get()
    path = exercise.get_absolute_url()

    assert "Add a scenario first" in page.post(f"{path}announce/").text
    page.post(f"{path}scenarios/new/", typed_scenario(registry))
    scenario = exercise.scenarios.get()
    assert (scenario.latitude, scenario.depth_km, scenario.phases) == (35.2, 22.5, ["A", "B"])
    assert scenario.entries.exists()
    assert page_client(registry.greek).get(path).status_code == 404
    assert page_client(registry.operator).get(path).status_code == 200
    assert notices("Autumn wave") == []

    page.post(f"{path}announce/")
    page.post(f"{path}announce/")

    [invited] = sent("Invitation")
    assert {"greek@people.example", "contact@people.example"} <= invited
    assert "french@people.example" not in invited
    assert "1. Messages arrive." in notices("Invitation")[0].text
    greek = page_client(registry.greek)
    assert "manual.pdf" in greek.get(path).text
    assert "Your country is invited" in greek.get("/to-do/").text
    assert "Autumn wave" not in page_client(registry.french).get("/calendar/list/").text


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({"t0": f"{DAY} 13:00"}, "before its slot begins"),
        ({"phase_c_starts_at": f"{DAY} 18:00"}, "both times of phase C"),
        ({"depth_km": "22500"}, "give it as 22.5 km"),
        ({"ends_at": f"{DAY + timedelta(days=5)} 17:00"}, "lies outside Autumn wave"),
    ],
)
def test_a_refused_scenario_says_why_and_keeps_what_was_typed(registry, crete, changes, problem):
    data = typed_scenario(registry, **changes)

    answer = page_client(registry.operator).post(f"{crete.get_absolute_url()}edit/", data)

    assert problem in answer.text
    assert 'value="35,20 N"' in answer.text
    assert Scenario.objects.get().revision == 0


def test_objectives_keep_their_identity_and_only_a_new_date_is_mailed(registry, crete):
    exercise, page = crete.exercise, page_client(registry.secretariat)
    first, second = exercise.objectives.all()
    rows = objective_rows((first.pk, ""), (second.pk, "Reworded."), ("", "New."))
    path = f"{exercise.get_absolute_url()}edit/"

    page.post(path, EXERCISE | rows)
    kept, added = exercise.objectives.all()
    assert (kept.pk, kept.number, kept.text, added.text) == (second.pk, 1, "Reworded.", "New.")
    assert sent("Change to") == []

    assert (
        "outside these days"
        in page.post(path, EXERCISE | rows | {"starts_on": EXERCISE["ends_on"]}).text
    )
    page.post(path, EXERCISE | rows | {"apply_by": DAY})
    assert len(sent("Change to")) == 1


def test_slots_overlap_only_if_they_share_a_moment():
    def slot(pk, start, end, c=(None, None)):
        at = [hour and T0 + timedelta(hours=hour) for hour in (start, end, *c)]
        names = ("starts_at", "ends_at", "phase_c_starts_at", "phase_c_ends_at")
        return Scenario(pk=pk, provider_id=1, **dict(zip(names, at, strict=True)))

    found = overlaps([slot(1, 1, 4, c=(3, 9)), slot(2, 9, 12), slot(3, 8, 10)])

    assert [
        ([one.pk for one in each.scenarios], each.needs_one_provider_twice) for each in found
    ] == [
        ([1, 3], False),
        ([3, 2], True),
    ]


def test_an_overlap_with_another_exercise_is_pointed_out_unless_that_is_a_draft(registry, crete):
    for title, changes in [("Rival", {}), ("Secret", {"state": "draft", "announced_at": None})]:
        other = wave_scenes.exercise(registry, **EXERCISE | changes | {"title": title})
        wave_scenes.scenario(registry, other, t0=T0 + timedelta(hours=1))

    text = page_client(registry.greek).get(crete.get_absolute_url()).text
    pairs = (
        api_client(registry.greek).get(f"/api/v1/exercises/{crete.exercise_id}/").data["overlaps"]
    )

    assert "(of Rival)" in text
    assert "Secret" not in text
    assert {frozenset(pair) for pair in pairs} == {frozenset([crete.pk, crete.pk + 1])}


def test_a_copy_moves_every_slot_and_keeps_the_schedule_but_not_the_countries(registry, crete):
    schedules.standard(crete)
    crete.entries.last().delete()
    wave_scenes.application(crete, registry.greek)
    later = T0 + timedelta(days=365)
    data = {"title": "Again", "t0": f"{later:%Y-%m-%d %H:%M}", "name": "Next wave"}

    page_client(registry.operator).post(f"{crete.get_absolute_url()}copy/", data)

    copy = Scenario.objects.get(title="Again")
    assert (copy.t0, copy.phase_c_ends_at) == (later, later + timedelta(hours=6))
    assert schedules.timeline(copy) == schedules.timeline(crete)
    assert not copy.choices.exists()
    assert (copy.exercise.state, copy.exercise.starts_on) == ("draft", later.date())
    assert copy.exercise.objectives.count() == 2
    assert copy.exercise.is_run_by(registry.operator)


def test_dropping_a_phase_strikes_it_from_applications_and_tells_the_players(registry, crete):
    wave_scenes.application(crete, registry.greek, phase_c="requesting")
    changes = {"phase_c_starts_at": None, "phase_c_ends_at": None, "includes_subscribers": False}

    scenarios.amend(crete, registry.operator, changes)

    assert crete.choices.values_list("phase_b", "phase_c").get() == ("drill", "")
    [told] = sent("Change to")
    assert "greek@people.example" in told
    assert "french@people.example" not in told


def test_a_scenario_that_is_being_played_cannot_be_changed_removed_or_cancelled(registry, crete):
    schedules.standard(crete)
    wave_scenes.application(crete, registry.greek)
    control.start(crete, registry.operator, timezone.now(), speed=1, is_automatic=False)

    with pytest.raises(RuleError, match="being played"):
        scenarios.amend(crete, registry.operator, {"magnitude": 7})
    with pytest.raises(RuleError, match="being played"):
        planning.cancel(crete.exercise, registry.secretariat, "Storm")
    with pytest.raises(RuleError, match="stays on record"):
        scenarios.remove(crete, registry.secretariat)


def test_the_feed_holds_the_days_the_deadline_and_each_slot_and_then_cancels_them(registry, crete):
    def events():
        now = timezone.now()
        found = entries(registry.greek, now, now + timedelta(days=99), now)
        return Calendar.from_ical(feed.write(found, now)).walk("VEVENT")

    before = events()
    planning.cancel(crete.exercise, registry.secretariat, "Storm")

    assert [each["dtstart"].dt for each in before] == [
        *(EXERCISE["apply_by"], DAY, crete.starts_at, crete.phase_c_starts_at)
    ]
    assert [(each["uid"], each["status"], each["sequence"]) for each in events()] == [
        (each["uid"], "CANCELLED", 1) for each in before
    ]
    assert "Reason: Storm" in notices("Cancelled")[0].text


@pytest.mark.parametrize(
    ("announced", "today", "due"),
    [(1, 5, None), (1, 6, 6), (1, 19, 17), (1, 21, None), (6, 8, None), (6, 17, 17)],
)
def test_only_the_latest_reminder_since_the_invitation_is_due(announced, today, due):
    day = {number: date(2030, 5, number) for number in range(1, 30)}

    found = reminders.latest_due(day[20], (14, 3), since=day[announced], today=day[today])

    assert found == day.get(due)


def test_reminders_go_once_and_only_to_those_whom_they_concern(registry, crete):
    Scenario.objects.update(includes_subscribers=False)
    wave_scenes.application(crete, registry.greek)

    for days_before in (44, 43, 7, 6):
        reminders.send_due(T0 - timedelta(days=days_before))

    [to_apply], [players] = sent("Reminder: apply"), sent("begins on")
    assert "french@people.example" in to_apply - players
    assert "greek@people.example" in players - to_apply
