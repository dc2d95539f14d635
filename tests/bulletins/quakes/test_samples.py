"""Files as agencies really serve them, and our own examples."""

import pytest

from bulletins.quakes import pick, read_quakes
from bulletins.quakes.checks import checked, doubts
from bulletins.quakes.examples import EXAMPLES, for_region
from common.errors import InputError
from forecast.coasts import locate
from tests.reference import reference_file

CATALOGUE = "catalog/usgs_m55_2013-2023.csv"
FIRST_EVENTS = {
    "emsc_2012.quakeml.xml": (3, "20120404_0000041", "2012-04-04 14:21", 41.818, 79.689, 1, 4.4),
    "emsc_rest.json": (1, "20210502_0000100", "2021-05-02 12:46", -30.07, -71.53, 38, 2.7),
    "ingv_campotosto.quakeml.xml": (2, "30116321", "2022-03-01 22:53", 42.52, 13.38, 14.5, 2.6),
    "ingv_emilia_2012.fdsn.txt": (8, "863301", "2012-05-29 23:58", 44.88, 11.03, 8.1, 2.1),
    "seiscomp_gempa2025hdmr_0.13.sc3ml": (
        *(1, "gempa2025hdmr", "2025-04-11 10:13"),
        *(45.66, 5.875, 0, 2.26),
    ),
    "usgs_feed.geojson": (195, "nc73557195", "2021-05-02 12:51", 38.76, -122.7, 1.68, 1.2),
    "usgs_honshu_2010.quakeml.xml": (
        *(1, "pde20100314080803960_32", "2010-03-14 08:08"),
        *(37.745, 141.59, 32, 6.5),
    ),
    "usgs_small.quakeml.xml": (2, "ci37285320", "2014-11-06 00:24", 35.05, -117.66, 0.01, 1.54),
}


def sample(name):
    return read_quakes(reference_file(f"samples/{name}").read_bytes())


def figures(report):
    return report.latitude, report.longitude, report.depth_km, report.magnitude


@pytest.mark.parametrize("name", FIRST_EVENTS)
def test_an_agencys_file_is_read(name):
    file = sample(f"quakes/{name}")
    first = file.reports[0]
    found = (len(file.reports), first.id, f"{first.time:%Y-%m-%d %H:%M}", *figures(first))
    assert found == pytest.approx(FIRST_EVENTS[name], abs=0.005)
    assert file.problems == []


def test_a_station_inventory_is_called_one():
    with pytest.raises(InputError, match="station inventory with no event"):
        sample("quakes/empty_depth.sc3ml")


def test_the_whole_catalogue_passes_the_checks():
    assert len([checked(report, now=None) for report in sample(CATALOGUE).reports]) == 1115


def test_the_real_examples_have_the_catalogues_figures():
    catalogue = sample(CATALOGUE).reports
    for example in (each for each in for_region("neamtws") if "scenario" not in each.slug):
        (ours,) = read_quakes(example.read()).reports
        theirs = pick(catalogue, ours.id)
        assert (ours.time, figures(ours)) == (theirs.time, figures(theirs))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.slug)
def test_an_example_is_one_sound_earthquake_as_described(example):
    (report,) = read_quakes(example.read()).reports
    assert (*report.notes, *doubts(checked(report, now=None))) == ()
    assert example.title.endswith(f"M{report.magnitude}")
    is_far_inland = locate(report.latitude, report.longitude).inland_km > 100
    assert is_far_inland == ("inland" in example.description)
