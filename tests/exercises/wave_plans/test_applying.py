import io
from datetime import timedelta

import pytest
from django.template.loader import render_to_string
from django.utils import timezone
from openpyxl import load_workbook

from common.errors import RuleError
from contacts.models import Agency, ContactPerson
from exercises.applications import applying, participants
from exercises.applications.views import applying as views
from exercises.models.applications import Application
from exercises.models.wave_exercises import Scenario, WaveExercise
from tests.exercises import wave_scenes
from tests.exercises.wave_plans.mail import notices, sent
from tests.fixtures.registry import api_client, page_client


@pytest.fixture
def crete(registry):
    return wave_scenes.scenario(registry, includes_subscribers=False)


def typed(scenario, **changes):
    data = {
        f"scenario-{scenario.pk}-takes_part": "on",
        f"scenario-{scenario.pk}-phase_b": "table_top",
        "is_registry_checked": "on",
        "national_contact-institution": "Ministry",
        "national_contact-name": "Coordinator",
        "national_contact-email": "duty@noa.example",
        "director-institution": "Rescue service",
        "director-name": "=Director",
        "director-email": "director@rescue.example",
        "director-mobile": "0044 7700 900123",
        "civil_protection-0-institution": "Rescue service",
        "civil_protection-0-email": "room@rescue.example",
        "points-0-name": "Palaiochora",
        "points-0-latitude": "35°14′N",
        "points-0-longitude": "23,68",
    }
    for rows in ("civil_protection", "observer", "points"):
        data |= {f"{rows}-TOTAL_FORMS": 1, f"{rows}-INITIAL_FORMS": 0}
    return data | changes


def apply(scenario, user, code="GR", **changes):
    path = f"/exercises/{scenario.exercise_id}/apply/{code}/"
    return page_client(user).post(path, typed(scenario, **changes), follow=True)


def review(registry, verdict="accepted", note=""):
    waiting = Application.objects.get(state="waiting")
    applying.review(waiting, registry.secretariat, verdict, note, timezone.now())
    return waiting


def test_the_form_starts_from_the_registry_as_far_as_the_user_may_see_it(registry, crete):
    ContactPerson.objects.create(agency=registry.gsi, function="tnc", name="Irish contact")
    responder = wave_scenes.civil_protection(registry.gsi.country).agency
    path = f"/exercises/{crete.exercise_id}/apply/IE/"

    own, neighbour = (page_client(each).get(path) for each in (registry.contact, registry.outsider))

    assert 'value="Irish contact"' in own.text
    assert "duty@gsi.example" in own.text
    assert own.context["form"].civil_protection[0]["agency"].value() == responder.pk
    assert "Irish contact" not in neighbour.text
    assert "duty@gsi.example" not in neighbour.text


def test_a_country_without_a_subscription_is_reached_once_accepted_and_gains_none(registry, crete):
    registry.noa.subscriptions.all().delete()

    assert "Waiting for review" in apply(crete, registry.greek).text
    assert not participants.recipients(crete).exists()
    assert participants.guests(crete) == []
    assert "secretariat@people.example" in sent("with the secretariat")[0]
    assert "1 application for Wave 1" in page_client(registry.secretariat).get("/to-do/").text

    review(registry)

    assert list(participants.recipients(crete)) == [registry.noa]
    assert [(each.channel, each.address) for each in participants.guests(crete)] == [
        ("email", "director@rescue.example"),
        ("sms", "+447700900123"),
        ("email", "room@rescue.example"),
    ]
    assert not registry.noa.subscriptions.exists()
    assert {"greek@people.example", "director@rescue.example"} <= sent("is accepted")[0]


def test_subscribers_and_the_centre_get_the_messages_without_applying(registry):
    scenario = wave_scenes.scenario(registry)
    centre = wave_scenes.coordination_centre(scenario.exercise).agency

    assert set(participants.recipients(scenario)) == {
        *(registry.noa, registry.cenalt, registry.gsi, centre)
    }
    assert list(participants.participants(scenario)) == [centre]


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({"director-mobile": "12"}, "is not a telephone number"),
        ({"points-0-latitude": "23.68", "points-0-longitude": "25.2"}, "no coast within"),
        ({"observer-0-name": "Visitor"}, "write the institution"),
        ({"civil_protection-0-institution": "", "civil_protection-0-email": ""}, "Name its agency"),
        ({"points-TOTAL_FORMS": "many"}, "ManagementForm"),
    ],
)
def test_a_refused_application_says_why_and_keeps_what_was_typed(registry, crete, changes, problem):
    answer = apply(crete, registry.greek, **changes)

    assert problem in answer.text
    assert 'value="director@rescue.example"' in answer.text
    assert '<option value="table_top" selected>' in answer.text
    assert not Application.objects.exists()


def test_an_amendment_changes_nothing_until_it_is_accepted(registry, crete):
    apply(crete, registry.greek)
    first = review(registry)
    untouched = {"points-INITIAL_FORMS": 1, "civil_protection-INITIAL_FORMS": 1}

    answer = apply(
        crete, registry.greek, **untouched, **{f"scenario-{crete.pk}-phase_c": "offering"}
    )

    assert "This amendment changes: <b>scenarios</b>" in answer.text
    assert participants.choice_of(crete, registry.greek).phase_c == ""
    review(registry)
    first.refresh_from_db()
    assert first.state == "superseded"
    assert participants.choice_of(crete, registry.greek).phase_c == "offering"
    assert [point.name for point in participants.extra_points(crete)] == ["Palaiochora"]


def test_the_secretariat_cannot_accept_a_version_that_has_been_replaced(registry, crete):
    apply(crete, registry.greek)
    seen = Application.objects.get()
    apply(crete, registry.greek, **{"director-email": "other@rescue.example"})

    with pytest.raises(RuleError, match="replaced by an amendment"):
        applying.review(seen, registry.secretariat, "accepted", "", timezone.now())


def test_a_returned_application_needs_a_reason_which_the_country_sees(registry, crete):
    apply(crete, registry.secretariat)
    path = f"{Application.objects.get(agency=registry.noa).get_absolute_url()}review/"
    page, greek = page_client(registry.secretariat), page_client(registry.greek)

    assert "Tell the country why" in page.post(path, {"verdict": "returned"}).text
    page.post(path, {"verdict": "returned", "note": "Add a fax."})

    assert "Add a fax." in notices("returned for changes")[0].text
    assert "has returned your application" in greek.get("/to-do/").text
    assert "Add a fax." in greek.get(f"/exercises/{crete.exercise_id}/apply/GR/").text


def test_withdrawing_an_accepted_application_ends_its_amendment_too(registry, crete):
    accepted = wave_scenes.application(crete, registry.greek)
    wave_scenes.application(crete, registry.greek, state="waiting")

    page_client(registry.greek).post(f"{accepted.get_absolute_url()}withdraw/")

    assert set(Application.objects.values_list("state", flat=True)) == {"withdrawn"}
    assert not participants.recipients(crete).exists()


def test_a_late_application_is_marked_and_one_after_the_exercise_refused(registry, crete):
    yesterday = timezone.now().date() - timedelta(days=1)
    WaveExercise.objects.update(apply_by=yesterday, starts_on=yesterday)
    assert ">Late<" in apply(crete, registry.greek).text

    WaveExercise.objects.update(ends_on=yesterday)
    assert "This exercise is over" in apply(crete, registry.french, "FR").text


def test_the_team_sees_every_country_and_others_only_those_accepted(registry, crete):
    apply(crete, registry.greek)
    review(registry)
    wave_scenes.application(crete, registry.french, state="waiting")
    path = f"/exercises/{crete.exercise_id}/participation"
    team = page_client(registry.secretariat)

    whole, part = team.get(f"{path}/").text, page_client(registry.contact).get(f"{path}/").text
    book = load_workbook(io.BytesIO(team.get(f"{path}.xlsx").content))

    assert "B: Greece. Application undecided: France. Not taking part: Ireland." in whole
    assert "Greece" in part
    assert "France" not in part
    assert [row[:3] for row in book["Participation"].values][1:] == [
        ("France", "FR", "Waiting for review"),
        ("Greece", "GR", "Accepted"),
        ("Ireland", "IE", "Has not applied"),
    ]
    assert (book["Contacts"]["D3"].value, book["Contacts"]["D3"].data_type) == ("=Director", "s")


def test_rest_gives_an_application_to_its_country_and_its_provider_alone(registry, crete):
    wave_scenes.application(crete, registry.greek)
    path = f"/api/v1/exercises/{crete.exercise_id}/applications/"
    readers = (registry.viewer, registry.operator, registry.french, registry.other_operator)

    assert [api_client(each).get(path).data["count"] for each in readers] == [1, 1, 0, 0]
    assert api_client(registry.french).get(f"/api/v1/scenarios/{crete.pk}/").json()[
        "countries"
    ] == [{"country": "GR", "phase_b": "drill", "phase_c": ""}]


def test_the_press_release_has_the_facts_keeps_edits_and_notices_a_change(registry, crete):
    Agency.objects.filter(pk=registry.noa.pk).update(name="Sea & Earth")
    wave_scenes.application(crete, registry.greek, phase_b="functional")
    page, path = page_client(registry.greek), f"/exercises/{crete.exercise_id}/press-release/GR/"

    prepared = page.get(path).context["release"].text
    download = page.post(path, {"text": "Άσκηση\r\n\r\nΚείμενο", "action": "txt"})

    for fact in ("magnitude 8.5 (Western Crete", "own functional exercise", "Sea & Earth"):
        assert fact in prepared
    assert download.content.decode() == "Άσκηση\n\nΚείμενο\n"
    assert "has changed since" not in page.get(path).text
    Scenario.objects.update(magnitude=8.1)
    text = page.get(path).text
    assert "has changed since" in text
    assert "Κείμενο" in text


def test_the_application_prints_for_those_who_may_read_it(registry, crete, monkeypatch):
    monkeypatch.setattr(views, "render_pdf", lambda *given: render_to_string(*given).encode())
    apply(crete, registry.greek)
    path = f"{Application.objects.get().get_absolute_url()}form.pdf"

    printed = page_client(registry.viewer).get(path).text

    for fact in ("Table-top exercise", "+447700900123", "standby@noa.example", "35.2333"):
        assert fact in printed
    assert page_client(registry.french).get(path).status_code == 404
