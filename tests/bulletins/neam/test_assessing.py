import csv
import subprocess
import sys
from datetime import datetime

import msgspec
import pytest

from bulletins.assessment import Assessment, Place
from bulletins.regions import neam
from contacts.country_names import country_name
from forecast import travel_times
from tests.bulletins.neam.events import (
    ADVISORY,
    INFORMATION,
    NONE,
    WATCH,
    earthquake,
    issue,
    last_text,
    situation,
)
from tests.reference import reference_file

PLACES = [
    Place(name="Samos", country="GR", latitude=37.76, longitude=26.97),
    Place(name="Heraklion", country="GR", latitude=35.35, longitude=25.15),
    Place(name="Corfu", country="GR", latitude=39.62, longitude=19.93),
    Place(name="Lagos", country="", latitude=37.09, longitude=-8.67),
    Place(name="Eilat", country="IL", latitude=29.5, longitude=34.92),
]
OFF_PORTUGAL = {"latitude": 35.9, "longitude": -10.22}


def assessed(matrix="neam-2014", places=PLACES, options=None, **changes):
    return neam.assess(
        earthquake(**changes), matrix=neam.built_in(matrix), places=places, **options or {}
    )


def levels(assessment):
    return {area.label: area.level for area in assessment.areas}


def test_samos_puts_the_mediterranean_on_watch_and_informs_the_other_basins():
    samos = assessed()
    assert (samos.basin, samos.inland_km, samos.level) == ("mediterranean", 0, WATCH)
    assert samos.location.upper() == "DODECANESE ISLANDS, GREECE"
    assert samos.rule.conditions == (
        "Mediterranean: depth < 100 km, offshore or at most 100 km inland, M ≥ 7.0"
    )
    assert samos.rule.outcome[1] == ("Regional, 100 to 400 km", WATCH)
    assert levels(samos).items() >= {
        ("Greece", WATCH),
        ("France (Mediterranean)", WATCH),
        ("France (Atlantic)", INFORMATION),
        ("Turkey (Black Sea)", INFORMATION),
        ("Portugal", INFORMATION),
    }
    assert list(levels(samos)) == sorted(levels(samos), key=str.upper)
    assert msgspec.json.decode(msgspec.json.encode(samos), type=Assessment) == samos


def test_a_point_has_its_own_level_and_a_country_the_worst_of_its_coast():
    result = assessed(magnitude=6.2)
    assert [(point.area, point.level) for point in result.points[:4]] == [
        ("GR:mediterranean", WATCH),
        ("GR:mediterranean", ADVISORY),
        ("GR:mediterranean", INFORMATION),
        ("PT:atlantic", INFORMATION),
    ]
    assert levels(result) == levels(assessed(magnitude=6.2, places=[]))
    assert {label for label, level in levels(result).items() if level.is_alert} == {
        "Greece",
        "Turkey (Mediterranean)",
    }


def test_a_point_outside_the_neam_basins_gets_no_alert_and_makes_no_area():
    result = assessed()
    assert result.points[-1].level == INFORMATION
    assert [area.label for area in result.areas if area.country == "IL"] == ["Israel"]


def test_no_point_is_worse_than_its_area():
    buoy = Place(name="Buoy", country="PT", latitude=36, longitude=-10)
    assert assessed(places=[], magnitude=6.0, **OFF_PORTUGAL).level == INFORMATION
    assert levels(assessed(places=[buoy], magnitude=6.0, **OFF_PORTUGAL))["Portugal"] == ADVISORY


def test_only_points_in_the_basin_get_times():
    result = assessed(options={"arrivals": lambda latitude, longitude: latitude})
    assert [point.minutes for point in result.points] == [37.76, 35.35, 39.62, None, None]


def test_a_stretch_and_a_name_can_be_reassigned():
    options = {"attribution": {"pt-atlantic": "AD"}, "country_names": {"TR": "Türkiye"}}
    result = assessed(options=options)
    assert {"Andorra", "Türkiye (Mediterranean)"} <= levels(result).keys()
    assert result.points[3].country == "AD"


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"magnitude": 5.44}, "no row covers M 5.4, 21 km deep, offshore"),
        ({"latitude": 39.9, "longitude": 32.9}, "km inland"),
        ({"latitude": 3.3, "longitude": 95.9}, "outside the NEAM basins"),
        ({"latitude": 38.3, "longitude": 142.4}, "outside the NEAM basins"),
    ],
)
def test_where_there_is_no_message_everything_is_none_and_the_rule_says_why(changes, rule):
    result = assessed(**changes)
    assert {result.level, *levels(result).values(), *(p.level for p in result.points)} == {NONE}
    assert rule in result.rule.conditions


@pytest.mark.parametrize("name", ["ingv", "koeri"])
def test_a_mediterranean_matrix_falls_back_for_the_atlantic_and_says_so(name):
    result = assessed(name, magnitude=7.7, **OFF_PORTUGAL)
    assert result.areas == assessed(magnitude=7.7, **OFF_PORTUGAL).areas
    assert result.rule.matrix == "neam-2014"
    assert f"{name} has no table for the Atlantic" in result.rule.conditions
    assert f"{name} has no table for the Atlantic" in result.cautions[0]


@pytest.mark.parametrize(
    ("changes", "caution"),
    [
        ({"magnitude": 5.4}, "0.1 higher (5.5) would raise the result from no message to advisory"),
        ({"magnitude": 6.0}, "0.1 lower (5.9) would lower the result from watch to advisory"),
        ({"magnitude": 7.0}, "0.1 lower (6.9) would lower Albania, Algeria, "),
        ({"magnitude": 7.5, "depth_km": 90}, "deeper would lower the result from watch to inform"),
        ({"magnitude": 7.5, "depth_km": 109}, "shallower would raise the result from information"),
    ],
)
def test_a_result_near_an_edge_says_which_way_it_would_go(changes, caution):
    (only,) = assessed(**changes).cautions
    assert caution in only


def test_a_result_far_from_every_edge_has_no_caution():
    assert assessed(magnitude=6.7, depth_km=89).cautions == ()


def test_an_epicentre_near_the_inland_limit_is_flagged_from_both_sides():
    flagged = set()
    for hundredths in range(3160, 3050, -3):  # From the sea southwards into Egypt.
        result = assessed(places=[], magnitude=6.2, latitude=hundredths / 100, longitude=26.5)
        words = " ".join(result.cautions)
        assert ("further inland would lower" in words) == (30 < result.inland_km <= 40)
        assert ("nearer the sea would raise" in words) == (40 < result.inland_km <= 50)
        flagged.add((result.level, bool(words)))
    assert flagged == {(WATCH, False), (WATCH, True), (NONE, True), (NONE, False)}


def test_another_basin_nearby_is_flagged():
    result = assessed(magnitude=7.4, latitude=35.95, longitude=-5.6)
    assert any("Another basin (" in caution for caution in result.cautions)


@pytest.mark.parametrize(
    ("latitude", "longitude", "changes", "is_flagged"),
    [
        pytest.param(44.7, -56, {}, True, id="Grand Banks"),
        pytest.param(19.5, -66, {"magnitude": 7.45}, True, id="Puerto Rico"),
        pytest.param(9.7, -83, {}, True, id="Costa Rica's Caribbean coast"),
        pytest.param(0, -20, {}, True, id="Romanche"),
        pytest.param(19.5, -66, {"magnitude": 7.4}, False, id="too small"),
        pytest.param(19.5, -66, {"depth_km": 200}, False, id="too deep"),
        pytest.param(36.5, -89.6, {}, False, id="New Madrid"),
        pytest.param(8, -79.5, {}, False, id="Gulf of Panama"),
        pytest.param(13.5, -91, {}, False, id="Guatemala's Pacific coast"),
        pytest.param(58, -150, {}, False, id="Alaska"),
        pytest.param(28.8, 34.7, {}, False, id="Gulf of Aqaba"),
        pytest.param(38.3, 142.4, {}, False, id="Japan"),
    ],
)
def test_a_great_earthquake_across_the_ocean_is_flagged(latitude, longitude, changes, is_flagged):
    result = assessed(latitude=latitude, longitude=longitude, **{"magnitude": 8.5} | changes)
    assert result.level == NONE
    assert any("may cross the ocean" in caution for caution in result.cautions) == is_flagged


def test_a_point_far_inland_gets_a_caution_and_no_alert_even_by_override():
    places = [
        Place(name="Denizli", country="TR", latitude=37.78, longitude=29.09),
        Place(name="Skopje", country="MK", latitude=42.0, longitude=21.43),
    ]
    result = assessed(places=places)
    assert [point.level for point in result.points] == [INFORMATION, INFORMATION]
    assert result.areas == assessed(places=[]).areas
    assert "Check the position of Denizli and Skopje" in result.cautions[-1]
    small = assessed(places=places, magnitude=5)
    raised = issue(situation(assessment=small, overrides={"TR:mediterranean": WATCH}), "initial")
    assert "DENIZLI" not in last_text(raised)


def test_the_solver_gives_times_that_grow_with_distance():
    result, isochrones = neam.assess_with_arrivals(
        earthquake(), matrix=neam.built_in("neam-2014"), places=PLACES
    )
    samos, heraklion, corfu, lagos, _ = (point.minutes for point in result.points)
    assert 0 <= samos < heraklion < corfu < 300
    assert lagos is None
    assert isochrones
    assert not result.arrivals_problem


def test_the_bulletin_can_go_out_when_the_solver_fails(monkeypatch, caplog):
    def fail(source, basin):
        raise MemoryError

    monkeypatch.setattr(travel_times, "solve", fail)
    result, isochrones = neam.assess_with_arrivals(
        earthquake(), matrix=neam.built_in("neam-2014"), places=PLACES
    )
    assert (result.areas, isochrones) == (assessed().areas, [])
    assert "MemoryError" in result.arrivals_problem
    assert "Arrival times failed" in caplog.text
    assert "... TSUNAMI WATCH ..." in last_text(issue(situation(assessment=result), "initial"))


def test_importing_the_rules_loads_no_numerical_library():
    code = "import sys, bulletins.regions.neam; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("code", "name"),
    [("GR", "Greece"), ("ru", "Russia"), ("TR", "Turkey"), ("IR", "Iran"), ("XX", "XX")],
)
def test_countries_have_their_short_names(code, name):
    assert country_name(code) == name


def test_every_catalogue_earthquake_is_assessed_and_composed():
    with reference_file("samples/catalog/usgs_m55_2013-2023.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    seen = set()
    for row in rows:
        result = assessed(
            time=datetime.fromisoformat(row["time"]),
            latitude=float(row["latitude"]),
            longitude=float(row["longitude"]),
            depth_km=float(row["depth"]),
            magnitude=float(row["mag"]),
        )
        event = situation(assessment=result)
        kinds = neam.next_kinds(event)
        assert bool(kinds) == (result.level != NONE)
        if kinds:
            assert f"... TSUNAMI {result.level.upper()} ..." in last_text(issue(event, *kinds))
        seen.add(result.level)
    assert len(rows) == 1115
    assert seen == {WATCH, ADVISORY, INFORMATION, NONE}
