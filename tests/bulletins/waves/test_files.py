import numpy as np
import pytest

from bulletins.waves.grid_files import read_depths
from bulletins.waves.height_tables import read_heights, write_heights
from bulletins.waves.sites import Site, SiteHeights
from common.errors import InputError
from forecast.waves.terms import Heights
from tests.bulletins.waves.scenes import aegean_survey

KNOWN = [
    Site(name="Karlóvasi", country="GR", position=(37.8, 26.7)),
    Site(name="Tripoli", country="LY", position=(32.9, 13.2)),
    Site(name="Tripoli", country="LB", position=(34.4, 35.8)),
]
GRID = (
    "ncols 3\nnrows 2\nxllcorner 18\nyllcorner 35\ncellsize 0.05\nNODATA_value -32767\n"
    "-3900 -3910 -32767\n-3800 -3810 -3820\n"
)


def test_a_table_is_read_as_people_save_it_and_finds_the_forecast_points():
    text = (
        "Place;Country;Max beach (m);T1 [min]\r\n"
        "KARLOVASI;;1,25;4,7\r\nTripoli;Lebanon;-;\r\nZ9;;0;\r\n"
    )
    karlovasi, tripoli, unknown = read_heights(text.encode("utf-16"), KNOWN)

    assert karlovasi == SiteHeights(KNOWN[0], Heights(max_beach=1.25, t1=4))
    assert tripoli == SiteHeights(KNOWN[2], Heights())
    assert unknown == SiteHeights(Site(name="Z9"), Heights(max_beach=0))


def test_what_is_written_is_read_back_the_same_and_holds_no_formula():
    full = Heights(max_beach=2.5, max_deep=0.4, depth=1500, t1=0, t2=3, t3=9, t4=80, ongoing=True)
    rows = [
        SiteHeights(Site(name="Galle", country="LK", zone="LK-7", position=(6.03, -80.2)), full),
        SiteHeights(Site(name="=1+1"), Heights()),
    ]
    written = write_heights(rows, "Ours")
    assert read_heights(written, []) == rows
    assert b"\n=1+1" not in written


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,height\nA,1", "no column for max_beach"),
        ("name,max_beach\n", "no heights"),
        ("name,max_beach (cm)\nA,50", "must be in metres"),
        ("name,max_beach,t1 (h)\nA,1,2", "must be in minutes"),
        ("name,max_beach\nA,1\nB,-2", "Row 3 'B': The max_beach -2 is impossible"),
        ("name,max_beach,t1\nA,1,12:30", "t1 '12:30' is not a number"),
        ("name,max_beach,t1,t3\nA,1,50,20", "T1 is the first wave"),
        ("name,max_beach\nA,1\nA,2", "same place"),
        ("name,max_beach\nTripoli,1", "Give its country"),
        ("name,max_beach,lat,lon\nA,1,37,", "longitude is missing"),
    ],
)
def test_a_bad_table_is_refused_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_heights(text.encode(), KNOWN)


@pytest.mark.parametrize(
    "data",
    [
        GRID.encode(),
        GRID.upper().replace("\n", "\r\n").replace(".", ",").encode("utf-8-sig"),
        GRID.replace("corner 18", "center 18.025").replace("-32767", "nan").encode("utf-16"),
        GRID.replace("-3910 ", "\n-3910\t").encode(),
    ],
)
def test_a_grid_is_read_with_its_first_row_in_the_north(data):
    depths = read_depths(data).at(np.array([35.01, 35.09]), np.array([18.01, 18.14]))
    np.testing.assert_array_equal(depths, [[3800, 3820], [3900, np.nan]])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"CDF\x01\0\0\0", "not an ESRI ASCII grid"),
        (GRID[:-12].encode(), "cut short"),
        (GRID.replace("-3810", "deep").encode(), "Line 8 is not all numbers"),
        (GRID.replace("cellsize 0.05\n", "").encode(), "needs a positive cellsize"),
        (GRID.replace("yllcorner 35\n", "").encode(), "no yllcorner"),
        (GRID.replace("yllcorner 35", "yllcorner 3900000").encode(), "not in degrees"),
        (GRID.replace("0.05", "0.5").encode(), "coarser than the built-in"),
        (GRID.replace("NODATA_value -32767\n", "").encode(), "name the value for gaps"),
    ],
)
def test_a_bad_grid_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_depths(data)


@pytest.mark.parametrize(("times", "cause"), [(-1, "sea as land"), (3.28, r"3\.\d times")])
def test_depths_with_the_wrong_sign_or_in_feet_are_refused(times, cause):
    with pytest.raises(InputError, match=cause):
        read_depths(aegean_survey(times))
