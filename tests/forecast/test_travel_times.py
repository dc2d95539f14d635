import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import pytest

from forecast.basins import Basin
from forecast.geometry import distance_km
from forecast.travel_times import Source, minutes_to, solve, warm_up

CRETE = Source(35.2, 23.2)
ALEXANDRIA = (31.2, 29.88)


@pytest.fixture(scope="module")
def from_crete():
    return solve(CRETE, Basin.MEDITERRANEAN)


def minutes(start, end, magnitude=None):
    return minutes_to(Source(*start, magnitude), [end])[0]


def test_a_wave_crosses_an_abyssal_plain_at_the_speed_of_its_depth():
    start, end = (38.5, 5.5), (41.5, 6.5)
    metres_a_second = (9.81 * 2750) ** 0.5
    expected = distance_km(*start, *end) * 1000 / metres_a_second / 60
    assert minutes(start, end) == pytest.approx(expected, rel=0.03)


PORTS = {
    "Athens, inland": (37.98, 23.73),
    "Chalkida": (38.46, 23.6),
    "Kotor": (42.43, 18.77),
    "Venice": (45.43, 12.33),
    "Volos": (39.36, 22.94),
    "Izmir": (38.43, 27.14),
}


@pytest.mark.parametrize("port", PORTS.values(), ids=PORTS)
def test_a_port_in_a_narrow_gulf_gets_a_time(from_crete, port):
    assert 45 < from_crete.minutes_at(*port) < 480


@pytest.mark.parametrize("place", [(39.9, 32.9), (42, 50), (29.9, 32.55), (43.4, -3.8), (0, -150)])
def test_no_wave_arrives_inland_or_in_another_sea(from_crete, place):
    assert from_crete.minutes_at(*place) is None


def test_an_earthquake_far_inland_makes_no_wave():
    times = solve(Source(40.4, -3.7, 7), Basin.MEDITERRANEAN)
    assert times.minutes_at(39.44, -0.31) is None
    assert times.isochrones() == []


def test_the_command_and_the_bulletin_agree(from_crete):
    assert minutes_to(CRETE, [ALEXANDRIA, (25, 10), ALEXANDRIA]) == [
        from_crete.minutes_at(*ALEXANDRIA),
        None,
        from_crete.minutes_at(*ALEXANDRIA),
    ]


# Two places on either side, and minutes that no way round could match.
STRAITS = {
    "Messina": ((38.0, 15.5), (38.45, 15.7), 25),
    "Bonifacio": ((41.3, 8.7), (41.4, 9.8), 50),
    "Otranto": ((39.5, 19), (41.2, 18.3), 45),
    "Rion": ((38.25, 21.5), (38.25, 22.3), 60),
    "Kerch": ((44.7, 36.5), (45.7, 36.7), 170),
    "Dover": ((50.5, 0.5), (51.6, 2.2), 170),
    "Danish straits": ((56.6, 11.8), (55.0, 13.3), 300),
    "Gibraltar": ((35.9, -6.8), (36, -4.5), 60),
    "Dardanelles": ((39.9, 25.8), (40.75, 27.6), 170),
    "Bosphorus": ((40.8, 28.9), (41.6, 29.3), 70),
    "Bab-el-Mandeb": ((12, 44), (14, 42.5), 130),
    "Magellan": ((-52.5, -75.5), (-53.2, -70.9), 200),
}


@pytest.mark.parametrize(("start", "end", "at_most"), STRAITS.values(), ids=STRAITS)
def test_a_wave_passes_a_strait(start, end, at_most):
    assert minutes(start, end) < at_most


def test_no_wave_crosses_the_isthmus_of_corinth():
    gulf, corinth, isthmia = (38.15, 22.6), (37.945, 22.935), (37.915, 23.01)
    assert minutes(gulf, corinth) < 20
    assert minutes(gulf, isthmia) > 150


def test_on_the_globe_a_wave_goes_round_every_isthmus():
    times = solve(Source(33, 31))
    port_said, suez, colon, balboa = (31.28, 32.31), (29.93, 32.56), (9.37, -79.9), (8.93, -79.55)
    assert times.minutes_at(*suez) > times.minutes_at(*port_said) + 20 * 60
    assert times.minutes_at(*balboa) > times.minutes_at(*colon) + 10 * 60
    assert times.minutes_at(38.15, 22.6) > times.minutes_at(38.25, 21.5)
    assert times.minutes_at(42, 50) is None
    assert len(times.isochrones()) > 10


@pytest.mark.parametrize(
    ("start", "end"),
    [((30, 178), (30, -178)), ((30, -180), (33, 180)), ((87, 10), (87, -170)), ((90, 0), (86, 60))],
)
def test_a_wave_crosses_the_date_line_and_the_pole(start, end):
    km_an_hour = distance_km(*start, *end) / minutes(start, end) * 60
    assert 550 < km_an_hour < 850


@pytest.mark.parametrize("epicentre", [(36.7, 3.6), (36.81, 3.6)], ids=["on land", "in shallows"])
def test_a_coastal_epicentre_is_hardly_later_than_one_in_deep_water(epicentre):
    ibiza = (38.9, 1.45)
    assert 0 < minutes(epicentre, ibiza) - minutes((37.0, 3.6), ibiza) < 5


def test_a_wave_within_a_fjord_does_not_go_out_to_sea_and_back():
    assert minutes((61.13, 6.2), (61.15, 6.55)) < 10


def test_a_giant_rupture_reaches_coasts_along_its_trench_sooner():
    sumatra, nicobar = (3.3, 95.9), (8.0, 93.3)
    assert minutes(sumatra, nicobar, 7.5) == minutes(sumatra, nicobar)
    assert minutes(sumatra, nicobar, 9.1) < minutes(sumatra, nicobar) - 30


def test_isochrones_agree_with_the_times_and_are_small(from_crete):
    isochrones = from_crete.isochrones()
    hour = next(each for each in isochrones if each.minutes == 60)
    on_the_line = sorted(from_crete.minutes_at(lat, lon) for lon, lat in max(hour.lines, key=len))
    assert on_the_line[len(on_the_line) // 2] == pytest.approx(60, abs=1)
    assert isochrones[0].minutes <= 10
    assert len(json.dumps([asdict(each) for each in isochrones])) < 70_000


def test_threads_get_the_same_times():
    varna = (43.19, 27.93)
    warm_up([varna, (0, -150)])
    sources = [Source(43, lon) for lon in (30, 33, 36, 39)]

    def arrival(source):
        return solve(source, Basin.BLACK_SEA).minutes_at(*varna)

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(arrival, sources)) == sorted(map(arrival, sources))
