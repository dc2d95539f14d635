"""A further earthquake's forecast, in the text and the files of the series that it has joined."""

from datetime import timedelta

import pytest
from django.urls import reverse

from bulletins import drafting
from bulletins.content import Relation
from bulletins.sources import joining
from bulletins.zones import cautions, combining, keeping, threats
from bulletins.zones.terms import Category, ZoneThreat
from forecast.waves.terms import Heights
from tests.bulletins.scenes import issue_next
from tests.bulletins.zones.files import BOXES, records_of
from tests.bulletins.zones.scenes import forecast, import_boxes, issue_threat, open_sumatra
from tests.fixtures.registry import page_client


@pytest.fixture
def later(ocean, event):
    issue_threat(event, ocean.operator)
    time = event.revision.origin_time + timedelta(minutes=5)
    further = open_sumatra(ocean.operator, time=time, magnitude=8.2)
    joining.join(further, event, ocean.operator, Relation.AFTERSHOCK)
    return further


def threats_in_the_dbf(bulletin):
    return {
        each["name"]: (each["max_beach"], each["T2"], each["T4"])
        for each in records_of(bytes(bulletin.issued_forecast.dbf.content))
        if each["category"] == "Threat"
    }


def test_the_text_the_dbf_and_the_table_give_each_zone_the_same_worst(ocean, event, later):
    assert f"leaves out {later}" in cautions.cautions(event)[0]
    draft = drafting.draft(event, ocean.operator)

    forecast(
        later, ocean.operator, b"id,max_beach,t1,t2,t4\n7,1.5,90,95,300\n20,1,20,22,400\n12,0.1,,,"
    )
    bulletin = issue_next(event, ocean.operator)

    worst = {"Galle": (1.5, 100, 305), "Meulaboh": (2.5, 27, 405), "Trincomalee": (0.8, 115, 180)}
    assert draft.event_version < bulletin.event_version
    assert threats_in_the_dbf(bulletin) == worst
    origin, minute = event.revision.origin_time, timedelta(minutes=1)
    assert worst == {
        z.name: (
            z.max_beach_m,
            (z.arrival - origin) / minute,
            (z.last_exceedance - origin) / minute,
        )
        for z in bulletin.content.forecast.zones
    }
    page = page_client(ocean.centre).get(reverse("bulletins:zones:issued", args=[bulletin.pk]))
    for words in ("Threat: 3 zones", "Not Assessed: 1 zone", f"worst of {event} and {later}"):
        assert words in page.text


def test_a_threat_cannot_pass_where_the_further_earthquake_is_not_assessed(ocean, event, later):
    forecast(later, ocean.operator, b"id,max_beach,t1,t2,t4\n20,1,20,22,400")

    told = drafting.draft(event, ocean.operator).content.forecast.zones

    assert [each.name for each in told if each.last_exceedance is None] == ["Trincomalee"]
    assert any("Trincomalee, so the threat there cannot" in c for c in cautions.cautions(event))


@pytest.mark.parametrize(("minutes_later", "told"), [(319, (2.5, 32)), (320, (1.0, 342))])
def test_a_threat_that_had_passed_does_not_hide_when_the_new_wave_arrives(minutes_later, told):
    def threat(max_beach, t2, t4):
        heights = Heights(max_beach=max_beach, t2=t2, t4=t4)
        return ZoneThreat(zone=None, heights=heights, category=Category.THREAT, threshold_m=0.5)

    second = combining.later_by(minutes_later, threat(1.0, 22, 100))

    heights = combining.worst([(0, threat(2.5, 32, 200)), (minutes_later, second)]).heights

    assert (heights.max_beach, heights.t2, heights.t4) == (*told, minutes_later + 100)


def test_a_threat_to_a_zone_of_a_newer_version_is_not_lost(ocean, event, later):
    import_boxes(ocean.operator, [(1, *BOXES[0][1:]), (7, "Jaffna", "LK", 79.8, 9.5)])
    forecast(later, ocean.operator, b"id,max_beach,t1,t2,t4\n1,1.5,90,95,300\n7,3,20,22,400")

    told = drafting.draft(event, ocean.operator).content.forecast.zones

    assert {"Galle": 1.5, "Jaffna": 3}.items() <= {z.name: z.max_beach_m for z in told}.items()
    assert any("lists Jaffna" in each for each in cautions.cautions(event))


def test_a_bulletin_that_repeats_the_last_zones_repeats_their_dbf(ocean, event):
    first = issue_threat(event, ocean.operator)
    keeping.withdraw(threats.in_force(event).forecast, ocean.operator)

    second = issue_next(event, ocean.operator)

    assert threats_in_the_dbf(second) == threats_in_the_dbf(first) != {}
