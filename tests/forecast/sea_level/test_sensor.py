import numpy as np
import pytest

from forecast.sea_level.gauge import analyse_gauge
from forecast.sea_level.sensor import Timing, Verdict, analyse_sensor
from forecast.sea_level.series import HOUR, MINUTE, Series
from tests.forecast.sea_level import records
from tests.forecast.sea_level.records import sea, with_waves

LATER = Timing(origin=0, now=4 * HOUR, expected=HOUR)


def calm(seed=1, **options):
    return sea(seed, **{"before": 6, "noise": 0.005} | options)


@pytest.mark.parametrize("before", [2, 24])
@pytest.mark.parametrize(("amplitude", "period"), [(0.2, 8), (0.4, 20), (2.5, 45)])
def test_waves_on_a_large_tide_are_measured(before, amplitude, period):
    series = with_waves(calm(before=before, tide=2), amplitude, period)

    waves = analyse_sensor(series, LATER).waves

    assert waves.amplitude_m == pytest.approx(amplitude, rel=0.1)
    assert waves.period_min == pytest.approx(period, rel=0.15)
    assert waves.o1 == pytest.approx(HOUR, abs=3 * MINUTE)


def test_the_four_observed_times_follow_the_service_definition():
    # A trough of 1 m leads. The crests, at 15, 35, 55 and 75 min, are 0.90, 0.74, 0.61 and 0.497 m.
    waves = analyse_sensor(with_waves(calm(), -1), LATER, threat_m=0.55).waves

    minutes = [(time - HOUR) / MINUTE for time in (waves.o1, waves.o2, waves.o3, waves.o4)]
    assert minutes == [0, 2, 15, 55]
    assert waves.amplitude_at == HOUR + 5 * MINUTE


def test_waves_below_the_threat_threshold_have_no_o2_or_o4():
    waves = analyse_sensor(with_waves(calm(), 0.3), LATER).waves

    assert (waves.o2, waves.o3, waves.o4) == (None, HOUR + 5 * MINUTE, None)


def test_a_wave_is_proposed_only_once_it_has_turned_and_never_from_the_future():
    series = with_waves(calm(), 0.6, period=30)

    verdicts = [
        analyse_sensor(series, Timing(0, HOUR + minutes * MINUTE, HOUR)).verdict
        for minutes in (-1, 7, 20)
    ]

    assert verdicts == [Verdict.WAITING, Verdict.DISTURBED, Verdict.TSUNAMI]


def test_a_calm_sea_shows_no_tsunami_and_says_what_it_could_have_missed():
    analysis = analyse_sensor(calm(), LATER)

    assert analysis.verdict == Verdict.QUIET
    assert analysis.reason == f"No wave above {analysis.limit_m:.2f} m."
    assert 0.03 <= analysis.limit_m < 0.06


def test_a_harbour_that_swings_every_day_shows_no_tsunami():
    series = calm()
    swinging = Series(series.seconds, series.metres + 0.04 * np.sin(series.seconds / 200))

    assert analyse_sensor(swinging, LATER).verdict == Verdict.QUIET


def test_a_coarse_sensor_in_a_still_sea_is_not_taken_for_stuck():
    series = calm(tide=0.1, noise=0.001)

    assert analyse_sensor(Series(series.seconds, series.metres.round(2)), LATER).notes == ()


@pytest.mark.parametrize("fault", records.FAULTS)
def test_a_fault_is_no_tsunami_while_it_lasts_or_afterwards(fault):
    for seed in range(3):
        series, at = records.faulty_sea(fault, seed)
        for minutes in (1, 8, 30, 70):
            analysis = analyse_sensor(series, Timing(0, at + minutes * MINUTE, 600))

            assert analysis.verdict != Verdict.TSUNAMI, (seed, minutes)


@pytest.mark.parametrize(
    "fault", [records.spike, records.missing_value, records.step, records.stuck, records.gap]
)
@pytest.mark.parametrize("at", [-2 * HOUR, 2 * HOUR])
def test_a_fault_does_not_hide_or_swell_a_tsunami(fault, at):
    series = fault(with_waves(calm(tide=1), 0.5), at, 2)

    for minutes in (1, 2, 3, 4, 5, 60):
        waves = analyse_sensor(series, Timing(0, 2 * HOUR + minutes * MINUTE, HOUR)).waves

        assert waves.amplitude_m == pytest.approx(0.5, rel=0.1), minutes


@pytest.mark.parametrize(
    ("series", "reason"),
    [
        (Series.of([], []), "no samples"),
        (Series.of([5, 1, 3], [1, np.nan, 2]), "an hour of record"),
        (calm().between(0, np.inf), "an hour of record"),
        (calm().between(-np.inf, 3 * HOUR), "silent for 60 min"),
        (records.stuck(calm(), 3.25 * HOUR, 0), "stuck for 46 min"),
        (Series(calm().seconds, np.ones(len(calm()))), "is stuck"),
        (records.step(calm(), 3.8 * HOUR, 1), "a gap or a step"),
        (records.gap(calm(), HOUR, 0), "is missing"),
        (calm(every=15 * MINUTE), "every 15 min"),
        (calm(noise=0.1), "too restless"),
    ],
)
def test_a_record_that_could_hide_a_wave_says_why_it_cannot_tell(series, reason):
    analysis = analyse_sensor(series, LATER)

    assert analysis.verdict == Verdict.UNKNOWN
    assert reason in analysis.reason


def test_a_gauge_that_falls_silent_among_the_waves_warns_of_larger_ones():
    analysis = analyse_sensor(with_waves(calm()).between(-np.inf, 2 * HOUR), LATER)

    assert analysis.waves
    assert "silent for 120 min. Later waves may be larger." in analysis.notes[0]


def test_sensors_on_different_datums_confirm_each_other():
    radar = with_waves(calm())
    pressure = Series(radar.seconds, radar.metres + 7)[::2]

    sensor, analysis = analyse_gauge({"prs": pressure, "rad": radar}, LATER)

    assert (sensor, analysis.verdict, analysis.notes) == ("rad", "tsunami", ("Sensor prs agrees.",))


def test_waves_that_a_working_neighbour_does_not_show_are_not_proposed():
    _, analysis = analyse_gauge({"prs": with_waves(calm()), "rad": calm()}, LATER)

    assert (analysis.verdict, analysis.waves) == (Verdict.DISTURBED, None)
    assert "sensors disagree" in analysis.reason


def test_a_stuck_sensor_does_not_outvote_a_working_one():
    sensors = {"enc": records.stuck(calm(), 50 * MINUTE, 0), "rad": with_waves(calm())}

    sensor, analysis = analyse_gauge(sensors, LATER)

    assert (sensor, analysis.verdict) == ("rad", Verdict.TSUNAMI)
