"""The indicators as pure functions."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import product

import pytest

from bulletins.earthquake import Earthquake
from evaluation.kpis import facts as f
from evaluation.kpis.measures import evaluate
from evaluation.kpis.measures.service import covered_seconds
from evaluation.kpis.targets import KPIS

YEAR = f.Period.of_year(2017)
T0 = datetime(2017, 3, 1, 12, tzinfo=UTC)
TRACE = f.Trace("A case", T0)


def after(minutes):
    return T0 + timedelta(minutes=minutes)


def quake(day=0, **changes):
    usual = Earthquake(time=after(1440 * day), latitude=0, longitude=95, depth_km=20, magnitude=7.1)
    return replace(usual, **changes)


def reference(day=0, **changes):
    return f.Reference(quake=quake(day, **changes), is_reportable=True)


def handling(day=0, first=8, assessed=None, reached=(), **changes):
    return f.Handling(
        trace=TRACE,
        quake=quake(day, **changes),
        first_at=after(1440 * day + first),
        assessed_at=assessed and after(1440 * day + assessed),
        reached=dict(reached),
    )


def results(**given):
    facts = f.Facts(**{"year": 2017, "on_record": YEAR} | given)
    return {each.kpi.key: each for each in evaluate(facts)}


def brief(result):
    return result.figure, result.grade


@pytest.mark.parametrize("on_record", [YEAR, None])
def test_with_no_data_all_21_say_why_and_none_says_zero(on_record):
    found = results(on_record=on_record)

    assert len(found) == 21
    assert {(each.value, each.figure, each.grade) for each in found.values()} == {
        (None, "n/a", "n/a")
    }
    assert all(each.note for each in found.values())


def test_the_limits_are_those_of_annexure_3_and_include_their_ends():
    limits = {"1": (10, 15), "2": (100, 90), "3": (0.3, 0.45), "4": (30, 45), "5": (30, 45)}
    for key, (target, near) in (limits | {"6": (20, 30), "8": (2, 4), "9": (0, 1)}).items():
        worse = 0.001 if near > target else -0.001
        grades = [KPIS[key].grade(v) for v in (target, target + worse, near, near + worse)]
        assert grades == ["meets", "near", "near", "misses"], key


def test_a_figure_is_never_rounded_into_a_better_grade():
    assert [KPIS["1"].show(value) for value in (9.96, 10.04)] == ["10.0 min", "10.04 min"]
    assert KPIS["F1"].show(99.4996) == "99.4996%"


def test_bulletins_are_held_against_the_catalogues_time_and_values():
    found = results(
        references=(reference(), reference(1), reference(2)),
        handlings=(
            handling(first=8, assessed=18, magnitude=7.4, depth_km=10, time=after(1)),
            handling(1, first=14, magnitude=7.0, depth_km=100, latitude=0.9),
        ),
    )

    assert (*brief(found["1"]), found["1"].percent_met) == ("11.0 min", "near", 50)
    assert brief(found["2"]) == ("66.7%", "misses")
    assert (*brief(found["3"]), found["3"].percent_met) == ("0.20", "meets", 100)
    assert brief(found["4"]) == ("45.0 km", "near")
    assert brief(found["5"]) == ("50.0 km", "misses")
    assert (*brief(found["6"]), found["6"].counted) == ("18.0 min", "meets", 1)


def test_a_smaller_earthquake_counts_nowhere_and_one_bulletin_detects_one_of_a_doublet():
    small = replace(reference(3, magnitude=6.7), is_reportable=False)
    twin = reference(time=after(1), magnitude=7.6)

    found = results(
        references=(reference(), twin, small),
        handlings=(handling(magnitude=7.5, time=after(1)), handling(3, first=50), handling(9)),
    )

    assert [case.met for case in found["2"].cases] == [False, True]
    assert found["1"].figure == "7.0 min"
    assert "the catalogue lacks: 1" in found["2"].note


def test_an_assessment_that_never_came_is_not_hidden_by_the_mean():
    never = replace(handling(1), needs_assessment=True)
    references = (reference(), reference(1))

    assert brief(results(references=references, handlings=(never,))["6"]) == ("n/a", "misses")
    both = results(references=references, handlings=(handling(assessed=5), never))["6"]
    assert (*brief(both), both.percent_met) == ("5.0 min", "near", 50)


def test_a_country_has_a_timely_product_only_if_it_was_on_time_and_reached_it():
    reached = {"Oman": True, "Kenya": False}
    handlings = (handling(reached=reached), handling(1, first=11, reached=reached))

    found = results(references=(reference(), reference(1)), handlings=handlings)["13"]

    assert [case.value for case in found.cases] == [50, 0]
    assert "Not reached: Kenya" in found.cases[0].detail


def tsunami(*pairs, was_announced=True):
    sightings = tuple(
        f.Sighting(gauge="G", zone="Z", source="", threshold_m=0.5, observed=seen, forecast=said)
        for seen, said in pairs
    )
    return f.Tsunami(trace=TRACE, sightings=sightings, was_announced=was_announced)


def test_too_high_and_too_low_a_forecast_do_not_cancel_and_small_waves_do_not_count():
    heights = [(1, 4), (2, 0.5), (0.1, 0.4)]
    warned = tsunami(*((f.Wave(height_m=a), f.Wave(height_m=b)) for a, b in heights))
    missed = tsunami((f.Wave(height_m=0.5), None), was_announced=False)
    harmless = tsunami((f.Wave(height_m=0.49), None), was_announced=False)

    found = results(tsunamis=(warned, missed, harmless))

    assert (*brief(found["8"]), found["8"].counted) == ("4.0×", "near", 2)
    assert brief(found["7"]) == ("50.0%", "misses")


def test_each_arrival_is_compared_with_its_own_kind_of_time():
    seen, said = f.Wave(first=100, threshold=200), f.Wave(first=95, significant=99, threshold=214)

    found = results(tsunamis=(tsunami((seen, said)),))

    assert [brief(found[key]) for key in ("10", "11", "12")] == [
        ("5.0%", "meets"),
        ("n/a", "n/a"),
        ("7.0%", "near"),
    ]


def test_cancelled_bulletins_are_counted_and_the_slowest_centre_sets_the_time():
    found = results(
        sendings=(
            f.Sending(trace=TRACE, minutes={"A": 1, "B": 4}),
            f.Sending(trace=TRACE, minutes={"A": 1, "B": None}, withdraws=1),
        )
    )

    assert brief(found["9"]) == ("1", "near")
    assert brief(found["14"]) == ("4.0 min", "near")
    assert found["14"].cases[1].detail == "Never reached: B."


def test_a_regular_test_that_was_never_planned_is_still_owed():
    held = f.RegularTest(trace=TRACE, was_held=True)

    assert brief(results(tests=(held,), tests_owed=2)["15"]) == ("50.0%", "misses")
    assert brief(results(tests=(held,))["15"]) == ("100.0%", "meets")


def stop(start, end, **more):
    return f.Interruption(trace=TRACE, period=f.Period(after(start), after(end)), **more)


def test_time_out_of_service_counts_once_and_only_an_event_starts_the_half_hour():
    found = results(
        watched=f.Period(after(0), after(10_000)),
        events=(f.Period(after(520), after(900)),),
        interruptions=(
            stop(-60, 10, is_planned=True),
            stop(5, 20),
            stop(500, 540),
            stop(600, 700, excuse="The standby site served."),
        ),
    )

    assert brief(found["F1"]) == ("99.40%", "near")
    assert brief(found["F5"]) == ("1.2 h", "meets")
    assert (*brief(found["F6"]), found["F6"].counted) == ("40.0 min", "near", 1)


def test_the_shortest_notice_is_graded_in_calendar_months():
    def announced(kind, *when):
        return f.Announcement(trace=TRACE, kind=kind, announced_at=datetime(*when, tzinfo=UTC))

    found = results(
        announcements=(
            announced("major_change", 2016, 6, 1),
            announced("major_change", 2016, 12, 1, 13),
            announced("minor_change", 2017, 2, 1, 12),
            announced("major_interruption", 2017, 2, 20),
        )
    )

    assert [found[key].grade for key in ("F2", "F3", "F4")] == ["near", "meets", "misses"]


def test_covered_time_is_that_of_the_minutes_in_any_period():
    for spans in product(product(range(4), repeat=2), repeat=3):
        minutes = {minute for start, end in spans for minute in range(start, end)}
        periods = (f.Period(after(start), after(end)) for start, end in spans)

        assert covered_seconds(periods) == 60 * len(minutes)
