import pytest

from forecast.geometry import distance_km
from forecast.rupture import Source, rupture


def reach_km(source):
    return max(
        distance_km(source.latitude, source.longitude, d.latitude, d.longitude) + d.radius_km
        for d in rupture(source)
    )


@pytest.mark.parametrize("magnitude", [None, 7.9])
def test_only_a_great_earthquake_has_an_extent(magnitude):
    assert rupture(Source(3.3, 95.9, magnitude)) == []


def test_a_great_rupture_is_centred_and_a_giant_one_may_run_either_way():
    assert reach_km(Source(-25, -70.9, 8.2)) == pytest.approx(209 / 2, rel=0.1)
    assert reach_km(Source(-25, -70.9, 9.0)) == pytest.approx(614, rel=0.1)


def test_a_rupture_lies_behind_its_trench_and_takes_time_to_spread():
    discs = rupture(Source(-25, -71.5, 9.0))
    first = min(discs, key=lambda disc: disc.seconds)
    assert first.seconds == 0
    assert first.longitude == pytest.approx(-70.65, abs=0.1)
    assert 180 < max(disc.seconds for disc in discs) < 240


def test_a_rupture_crosses_the_date_line():
    source = Source(51.2, -179.5, 9.0)
    longitudes = [disc.longitude % 360 for disc in rupture(source)]
    assert min(longitudes) < 175 < 185 < max(longitudes)
    assert reach_km(source) < 700


@pytest.mark.parametrize("place", [(36, -10.5), (2.3, 93.1)], ids=["no trench", "seaward of one"])
def test_off_the_plate_interface_the_rupture_is_one_disc(place):
    (disc,) = rupture(Source(*place, 8.6))
    assert (disc.latitude, disc.longitude) == place
    assert disc.radius_km == pytest.approx(68, abs=1)
