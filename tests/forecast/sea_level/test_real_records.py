from datetime import UTC, datetime

import numpy as np
import pytest

from forecast.sea_level.sensor import Timing, Verdict, analyse_sensor
from forecast.sea_level.series import HOUR, MINUTE, Series
from tests.reference import reference_file

TOHOKU = datetime(2011, 3, 11, 5, 46, 24, tzinfo=UTC).timestamp()


@pytest.fixture(scope="module")
def nukualofa():
    path = reference_file("samples/sealevel/tohoku2011_nukualofa_ioc.csv")
    days, raw, residual = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2, 3)).T
    seconds = (days * 24 * HOUR).round() - TOHOKU
    return Series.of(seconds, raw), Series.of(seconds, residual)


@pytest.mark.parametrize("hours", [11.5, 12, 13, 24, 48])
def test_the_raw_record_of_nukualofa_gives_the_reference_amplitude(nukualofa, hours):
    raw, reference = nukualofa

    waves = analyse_sensor(raw, Timing(0, hours * HOUR, 10.3 * HOUR)).waves

    largest = np.abs(reference.between(0, hours * HOUR).metres).max()
    assert waves.amplitude_m == pytest.approx(largest, rel=0.1)


def test_the_quiet_days_at_nukualofa_raise_nothing(nukualofa):
    raw, reference = nukualofa
    quiet = reference.between(-50 * HOUR, 10 * HOUR)
    at_spikes = quiet.seconds[np.abs(quiet.metres) > 0.06]

    verdicts = {
        analyse_sensor(raw, Timing(now - 3 * HOUR, now, now - 2.5 * HOUR)).verdict
        for now in (*at_spikes, *quiet.seconds[::120])
    }

    assert Verdict.QUIET in verdicts
    assert not verdicts & {Verdict.TSUNAMI, Verdict.DISTURBED}


def test_a_steep_front_in_samples_four_minutes_apart_is_no_spike():
    hours, centimetres = np.loadtxt(reference_file("samples/sealevel/sumatra2004_male.txt")).T

    waves = analyse_sensor(Series.of(hours * HOUR, centimetres / 100), Timing(0, 6 * HOUR)).waves

    assert waves.amplitude_m == pytest.approx(centimetres.max() / 100, rel=0.1)
    assert waves.o1 == pytest.approx(195 * MINUTE, abs=5 * MINUTE)  # As NOAA lists it.


def test_a_buoy_shows_the_wave_and_not_the_shaking_before_it():
    buoy = Series.of(*np.loadtxt(reference_file("samples/sealevel/chile2010_dart32412.txt")).T)

    shaken = analyse_sensor(buoy, Timing(0, HOUR, expected=10 * MINUTE))
    waves = analyse_sensor(buoy, Timing(0, 5 * HOUR, expected=3 * HOUR)).waves

    assert shaken.verdict != Verdict.TSUNAMI
    assert waves.amplitude_m == pytest.approx(buoy.between(HOUR, 5 * HOUR).metres.max(), rel=0.1)
