from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from bulletins import drafting, events, evidence, matrix_choices
from bulletins.content import Kind
from bulletins.levels import Level
from common.errors import InputError, RuleError
from contacts.models import CoastAttribution
from forecast import travel_times
from tests.bulletins.scenes import add_reading, alert, issue_next, open_samos, samos


def levels(bulletin):
    return {area.key: area.level for area in bulletin.content.areas}


def test_an_event_is_assessed_for_the_registrys_forecast_points(registry):
    event = open_samos(registry)
    event.refresh_from_db()

    minutes = {point.name: point.minutes for point in event.revision.assessment.points}
    assert str(event) == "M7.0 Dodecanese Islands, Greece"
    assert minutes["Karlóvasi"] < minutes["Chania"] < minutes["Nice"]
    assert minutes["Lorient"] is None
    assert event.revision.isochrones


def test_a_bulletin_goes_out_without_arrival_times_if_they_fail(registry, monkeypatch):
    monkeypatch.setattr(travel_times, "solve", lambda *_: 1 / 0)

    bulletin = alert(registry)

    assert "NO ESTIMATE OF TSUNAMI WAVE ARRIVAL TIMES" in bulletin.text
    assert any("could not be computed" in each for each in events.cautions(bulletin.event))


def test_a_bulletin_keeps_the_matrix_that_it_used(registry):
    first = alert(registry)
    matrix_choices.pick(registry.operator, "ingv", "Trying it")
    second = alert(registry)

    assert (first.revision.matrix["name"], second.revision.matrix["name"]) == ("neam-2014", "ingv")
    assert levels(first)["FR:mediterranean"] == Level.WATCH
    assert levels(second)["FR:mediterranean"] == Level.INFORMATION


def test_the_secretariats_attribution_of_a_coast_is_followed(registry):
    from forecast.coasts import nearest_stretch

    assert "MT:mediterranean" in levels(alert(registry))
    malta = nearest_stretch(35.9, 14.5)
    CoastAttribution.objects.create(
        stretch=malta.id, country_id="FR", changed_by=registry.secretariat
    )

    assert "MT:mediterranean" not in levels(alert(registry))


@pytest.mark.parametrize(
    ("changes", "caution"),
    [
        ({"time": timezone.now() - timedelta(days=3, hours=1)}, "happened 3\xa0days ago"),
        ({"depth_km": 0.021}, "kilometres where metres belong"),
        ({}, "A magnitude 0.1 lower"),
    ],
)
def test_doubts_reach_the_operator(registry, changes, caution):
    assert any(caution in each for each in events.cautions(open_samos(registry, **changes)))


def test_an_earthquake_that_a_colleague_has_already_issued_is_pointed_out(registry):
    time = samos().time
    first = alert(registry, time=time).event
    again, elsewhere = open_samos(registry, time=time), open_samos(registry, time=time, latitude=35)

    assert any(f"Event {first.pk} " in each for each in events.cautions(again))
    assert not events.twins(elsewhere).exists()


def test_a_revision_lowers_the_alert_and_says_so(registry):
    event = alert(registry).event
    events.revise(event, registry.operator, samos(magnitude=6.9))

    text = issue_next(event, registry.operator).text

    assert "REVISED PARAMETERS" in text
    assert "THE WATCH IS LOWERED TO AN ADVISORY FOR" in text


def test_an_earthquake_too_small_for_a_message_says_what_to_do(registry):
    with pytest.raises(RuleError, match="override a level"):
        drafting.draft(open_samos(registry, magnitude=5), registry.operator)


def test_an_override_stands_until_it_is_handed_back(registry):
    event, user, areas = open_samos(registry), registry.operator, ["FR:mediterranean"]
    evidence.override(event, user, areas=areas, level=Level.INFORMATION, reason="Behind Italy")
    first, second = issue_next(event, user), issue_next(event, user)
    evidence.override(event, user, areas=areas, level=None, reason="Seen at Ajaccio")

    assert levels(first)[areas[0]] == levels(second)[areas[0]] == Level.INFORMATION
    assert levels(issue_next(event, user))[areas[0]] == Level.WATCH


@pytest.mark.parametrize(
    ("area", "reason", "message"), [("GR:mediterranean", " ", "reason"), ("XX", "Why", "no area")]
)
def test_an_override_needs_a_known_area_and_a_reason(registry, area, reason, message):
    with pytest.raises(InputError, match=message):
        evidence.override(
            open_samos(registry), registry.operator, areas=[area], level=Level.WATCH, reason=reason
        )


def test_a_gauges_newest_reading_is_the_one_reported(registry):
    event = alert(registry).event
    add_reading(event, registry.operator, amplitude_m=0.2)
    add_reading(event, registry.operator, amplitude_m=0.65, gauge="KOS")

    text = issue_next(event, registry.operator).text

    assert "0.65M" in text
    assert "0.20M" not in text


def test_an_observed_tsunami_cannot_be_cancelled_unless_the_reading_is_withdrawn(registry):
    event = alert(registry).event
    reading = add_reading(event, registry.operator)
    with pytest.raises(RuleError, match="tsunami has been observed"):
        drafting.draft(event, registry.operator, Kind.CANCELLATION)

    evidence.withdraw_reading(reading, registry.operator)

    assert "GREECE - KOS" not in issue_next(event, registry.operator, Kind.CANCELLATION).text


@pytest.mark.parametrize(("hours", "message"), [(-1, "before the earthquake"), (2, "future")])
def test_a_reading_at_an_impossible_time_is_refused(registry, hours, message):
    time = timezone.now() + timedelta(hours=hours)

    with pytest.raises(ValidationError, match=message):
        add_reading(open_samos(registry), registry.operator, time=time)
