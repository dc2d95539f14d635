from dataclasses import replace

import pytest

from bulletins.content import Kind
from bulletins.regions import iotwms
from bulletins.regions.iotwms.assessing import Case
from bulletins.zones.terms import Figures, Zone, judge
from forecast.source_zones import SourceZone
from forecast.waves.terms import Heights
from tests.bulletins.iotwms.series import (
    HONSHU,
    ORIGIN,
    SUMATRA,
    Series,
    after,
    assess,
    forecast,
    zone,
)

INDIAN, PACIFIC, ATLANTIC = SourceZone


@pytest.mark.parametrize(
    ("source_zone", "magnitude", "depth_km", "inland_km", "service_level"),
    [
        (INDIAN, 6.44, 10, 0, 0),
        (INDIAN, 6.45, 10, 0, 2),
        (INDIAN, 6.5, 100, 200, 2),
        (INDIAN, 9, 100.1, 0, 1),
        (INDIAN, 9, 10, 200.1, 0),
        (PACIFIC, 6.4, 10, 0, 0),
        (PACIFIC, 6.5, 600, 0, 1),
        (PACIFIC, 7.9, 10, 0, 1),
        (PACIFIC, 8, 100, 0, 2),
        (ATLANTIC, 8, 10, 0, 2),
        (ATLANTIC, 8, 101, 0, 1),
        (None, 9, 10, 0, 0),
    ],
)
def test_thresholds_include_their_edges(source_zone, magnitude, depth_km, inland_km, service_level):
    case = Case(zone=source_zone, magnitude=magnitude, depth_km=depth_km, inland_km=inland_km)

    assert case.service_level == service_level


def test_real_epicentres_get_their_zone_and_service():
    nepal = replace(SUMATRA, latitude=28.2, longitude=84.7)
    crete = replace(SUMATRA, latitude=35, longitude=23.5)

    found = [assess(each) for each in (SUMATRA, HONSHU, nepal, crete)]

    assert [each.basin for each in found] == ["indian_ocean", "pacific", "indian_ocean", ""]
    assert [each.service_level for each in found] == [2, 2, 0, 0]
    assert iotwms.title(found[0]) == "M8.6 Off W Coast of Northern Sumatra"


def test_the_operator_is_told_of_a_near_threshold():
    assert assess(replace(HONSHU, magnitude=7.9)).cautions == (
        "A magnitude 0.1 higher (8.0) would call for a threat assessment.",
    )


def test_a_distant_earthquake_under_8_stays_off_the_gts_until_it_threatens():
    series = Series(replace(HONSHU, magnitude=7.9)).issue()
    assert not iotwms.notification_is_broadcast(series.last)
    assert not iotwms.public_content(series.last, ()).is_broadcast

    series.learn(forecast=forecast(zone())).issue(Kind.POTENTIAL_THREAT)
    assert iotwms.notification_is_broadcast(series.last)
    assert not iotwms.public_content(series.last, ()).is_broadcast


def test_a_series_that_began_on_the_gts_stays_there_when_its_magnitude_falls():
    series = Series(HONSHU).issue().revise(magnitude=7.6).issue()

    assert iotwms.public_content(series.last, ()).is_broadcast


def test_each_zone_is_held_against_its_own_countrys_threshold():
    figures = Figures(Heights(max_beach=0.4, t1=50, t4=90))
    zones = [
        judge(Zone(id=code, name=code, country=code, country_name=code), given, threshold)
        for code, given, threshold in [
            ("LK", figures, 0.5),
            ("MV", figures, 0.3),
            ("OM", None, 0.5),
        ]
    ]

    found = iotwms.threat_forecast(zones, ORIGIN)

    assert [(z.country, z.arrival, z.last_exceedance) for z in found.zones] == [
        ("MV", after(50), after(90))
    ]
    assert found.unassessed == ("OM",)
