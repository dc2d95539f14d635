"""A played scenario, through its questionnaires to its report."""

import io
from datetime import timedelta

import openpyxl
import pytest
from django.utils import timezone

from common.errors import InputError, RuleError
from dissemination import acknowledging
from dissemination.models import Delivery, Message
from evaluation.questionnaires import exports, letters
from evaluation.questionnaires.sheets import draft_sheet
from evaluation.reports import texts, versions
from evaluation.wave_evaluation import asking, guide, subject
from exercises.phase_a import control, schedules, steering, transitions
from exercises.phase_c import stepping
from tests.bulletins.forwarding.scenes import coast_list, pass_on
from tests.bulletins.products import scenes as ocean
from tests.evaluation.reports.scenes import act, words
from tests.evaluation.waves import scenes
from tests.exercises import wave_scenes
from tests.exercises.national import scenes as national
from tests.fixtures.registry import api_client, page_client

SECRET = "Our night officer slept through the first two alarms."


def first_bulletin(scenario, operator):
    schedules.standard(scenario)
    run = control.start(scenario, operator, timezone.now(), speed=60, is_automatic=False)
    while not run.steps.filter(bulletin__isnull=False).exists():
        steering.release(run.steps.pending().first(), operator, timezone.now())
    run.refresh_from_db()
    return run, run.steps.get(bulletin__isnull=False).bulletin


@pytest.fixture
def played(registry, time_machine):
    """One bulletin, sent after 4 s, read after 30 s, and forwarded after a suspension of 2 min."""
    stage = national.stage(registry)
    stage.exercise = stage.scenario.exercise
    stage.exercise.team.add(registry.contact)
    run, bulletin = first_bulletin(stage.scenario, registry.operator)
    deliveries = bulletin.message.deliveries
    deliveries.update(state="sent", sent_at=timezone.now() + timedelta(seconds=4))
    deliveries.filter(agency=registry.cenalt).update(state="failed", sent_at=None)
    time_machine.shift(30)
    acknowledging.acknowledge(bulletin.message, registry.greek)
    transitions.move(run, transitions.Action.SUSPEND, timezone.now())
    transitions.log(run, transitions.Action.SUSPEND, None, timezone.now(), "Real event 7.")
    time_machine.shift(120)
    control.resume(run, registry.operator, timezone.now())
    coast_list(registry.greek)
    pass_on(bulletin, registry.greek)
    request = national.passed_on(stage)
    offer = stepping.make_offer(stage.france, request.needs.first(), quantity=4)
    stepping.take(stage.greece, request, "accept", offer=offer)
    asking.ask_due(timezone.now())
    assert not asking.rounds_of(stage.exercise).exists()
    control.end(run, registry.operator, timezone.now())
    asking.ask_due(timezone.now())
    return stage


def test_each_is_asked_by_role_and_phase_with_the_records_filled_in(played, registry, time_machine):
    exercise = played.exercise

    def sheet(agency, form):
        return draft_sheet(scenes.answer_of(exercise, agency, form))

    asked = {}
    for form, acronym in asking.answers_in(exercise).values_list("round__form", "agency__acronym"):
        asked.setdefault(form, set()).add(acronym)
    assert asked == {
        "wave_provider": {"ALPHA"},
        "wave_recipient": {"NOA", "CENALT"},
        "wave_national": {"NOA", "CENALT"},
        "wave_assistance": {"NOA", "CENALT", "CENTRE"},
    }
    (row,) = sheet(registry.noa, "recipient")["messages"].rows
    times = [row[name].typed for name in ("email", "email_alternate", "fax", "read_at")]
    assert times == ["14:00:04", "14:00:04", "", "14:00:30"]
    assert sheet(registry.provider.agency, "provider")["problems_how"].typed == (
        "E-mail: 2 deliveries failed."
    )
    phase_b = sheet(registry.noa, "national")
    assert [phase_b[name].typed for name in ("kind", "delay", "adapted")] == ["drill", "2.5", "no"]
    assert sheet(registry.cenalt, "national")["delay"].typed == ""
    assert sheet(registry.cenalt, "assistance")["pooled"].typed == "no"
    for answer in asking.answers_in(exercise):
        assert answer.round.due_at == timezone.now() + timedelta(days=30)
        assert not draft_sheet(answer, now=timezone.now()).obstacles

    late = wave_scenes.application(played.scenario, registry.outsider, phase_b="")
    asking.ask_due(timezone.now())
    assert scenes.answer_of(exercise, late.agency, "recipient").progress == "Not begun"
    letters.send_due(timezone.now())
    time_machine.shift(timedelta(days=29))
    letters.send_due(timezone.now())
    reminders = Message.objects.filter(subject__startswith="Reminder: Wave 1")
    assert reminders.count() == asking.answers_in(exercise).count()


def test_an_answer_stays_with_its_agency_and_the_team_until_it_is_shared(played, registry):
    exercise, team, now = played.exercise, registry.contact, timezone.now()
    answer = scenes.answer_of(exercise, registry.noa, "recipient")
    scenes.submit(answer, registry.greek, comments=SECRET)
    scenes.debrief(exercise, registry.greek, registry.noa.country, "The siren was stolen.")
    scenes.mark_all(exercise, team)
    url = answer.get_absolute_url()
    clients = {
        name: page_client(getattr(registry, name))
        for name in ("greek", "contact", "operator", "french")
    }

    def readers(path):
        return {name for name, client in clients.items() if client.get(path).status_code == 200}

    assert readers(url) == readers(f"{url}answer.xlsx") == {"greek", "contact"}
    assert readers(f"{answer.round.get_absolute_url()}answers.xlsx") == {"contact"}
    assert "For Official Use Only" in clients["greek"].get(url).text
    labels = [each.label for each in exports.of_round(answer.round).summaries]
    assert "Message 001: Tsunami watch, sent 14:00 UTC, 29 Oct · By e-mail" in labels
    version = subject.write(exercise, team, now)
    everything = f"{words(version)} {version.figures} {version.texts}"
    assert "night officer" not in everything
    assert "siren" not in everything
    quoting = [texts.Wording(title="Nights", text=f"One centre wrote: {SECRET.upper()}")]
    with pytest.raises(InputError, match="official use only"):
        texts.edit(version.report, team, quoting)

    clients["greek"].post(f"{url}share/", {"share": ""})
    assert readers(url) == set(clients)
    version = versions.make(version.report, team, now)
    assert SECRET in words(version)
    act(version, team, "submit")
    act(version, registry.secretariat, "approve")
    clients["greek"].post(f"{url}share/")
    with pytest.raises(RuleError, match="no longer shared"):
        act(version, registry.secretariat, "publish")
    assert readers(version.get_absolute_url()) == {"contact"}
    exercise.team.remove(team)
    assert readers(url) == {"greek"}


def test_the_report_times_every_message_and_is_published_with_its_verdicts(played, registry):
    exercise, team, now = played.exercise, registry.contact, timezone.now()
    earlier = wave_scenes.exercise(registry, title="Wave 0", starts_on=now.date() - timedelta(700))
    scenes.improvement(earlier, registry.cenalt, area="Old fax", published_at=now)
    improvement = scenes.improvement(exercise, registry.noa)
    version = subject.write(exercise, team, now)
    with pytest.raises(RuleError, match="these are not: 1, 2"):
        act(version, team, "submit")
    assert guide.next_of(guide.milestones(exercise, team)).title == "Mark the objectives"
    scenes.mark_all(exercise, team)
    version = versions.make(version.report, team, now)
    act(version, team, "submit")
    act(version, registry.secretariat, "approve")
    act(version, registry.secretariat, "publish")

    figures = api_client(registry.french).get(f"/api/v1/report-versions/{version.pk}/").json()
    first, *rest = figures["figures"]["messages"]
    assert (first["median_acknowledgement_s"], first["median_forwarding_s"]) == (30, 150)
    assert (first["speed"], first["includes_a_suspension"]) == (60, "yes")
    assert (first["planned_after_t0_s"], first["behind_schedule_s"]) == (600, -5)
    assert {each["state"] for each in rest} == {"skipped"}
    (email,) = figures["figures"]["channels"]
    assert (email["failed"], email["median_s"]) == (2, 4)
    (request,) = figures["figures"]["phase_c"]
    assert (request["needs_met"], request["needs"]) == (1, 2)
    said = words(version)
    for phrase in (
        "Suspended for a real event at 14:00:30, for 2 min.",
        "high speed (60 times real)",
        "did not reach CENALT",
        "Old fax (Wave 0)",
        "Not met",
    ):
        assert phrase in said
    assert "Real event 7" not in said
    assert ".example" not in said
    workbook = openpyxl.load_workbook(io.BytesIO(version.workbook.content))
    assert workbook["Channels"]["H2"].value == 4
    assert guide.next_of(guide.milestones(exercise, team)) is None
    assert Delivery.objects.filter(agency=registry.noa, message__subject__contains="Night cover")
    assert improvement.get_absolute_url() in page_client(registry.greek).get("/to-do/").text


def test_an_exercise_of_the_indian_ocean_is_asked_about_and_reported_on(registry):
    scene = ocean.indian_ocean()
    exercise = wave_scenes.exercise(registry, region="iotwms")
    sumatra = {"latitude": 2.3, "longitude": 93.1, "magnitude": 8.6, "place": ""}
    scenario = wave_scenes.scenario(registry, exercise, provider=scene.provider, **sumatra)
    run, _ = first_bulletin(scenario, scene.operator)
    control.end(run, scene.operator, timezone.now())
    asking.ask(scenario, timezone.now())

    answer = scenes.answer_of(exercise, scene.provider.agency, "provider")
    assert len(draft_sheet(answer)["messages"].rows) == 1
    version = subject.write(exercise, registry.secretariat, timezone.now())
    assert "IOTWMS" in version.document.series
    assert "Bulletin 1: " in words(version)
