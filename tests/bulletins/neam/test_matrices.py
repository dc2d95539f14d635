"""The expected levels are written from the standards, not from the data files."""

from dataclasses import replace
from itertools import product

import msgspec
import pytest

from bulletins.levels import Level
from bulletins.regions.neam import BUILT_IN, Matrix, built_in, validate
from bulletins.regions.neam.bands import Band
from common.errors import InputError

# The local, regional and basin levels of a shallow earthquake, from each magnitude (in tenths) up.
STEPS = {
    ("neam-2014", "mediterranean"): {55: "AII", 60: "WAI", 65: "WWA", 70: "WWW"},
    ("neam-2014", "atlantic"): {55: "AII", 70: "WAI", 75: "WWA", 79: "WWW"},
    ("neam-2011", "mediterranean"): {55: "AII", 60: "WAI", 65: "WWA", 70: "WWW"},
    ("neam-2011", "atlantic"): {55: "III", 60: "AAI", 65: "WWA", 70: "WWW"},
    ("ingv", "mediterranean"): {55: "III", 61: "AII", 66: "WAI", 71: "WWA", 76: "WWW"},
    ("koeri", "mediterranean"): {55: "III", 60: "AII", 65: "WAI", 70: "WWA", 75: "WWW"},
}


def expected(name, basin, tenths, inland_km, depth_km):
    if tenths < 55 or inland_km > 100:
        return None
    deep = depth_km >= 100 if name.startswith("neam") else depth_km > 100
    if inland_km > 40 and tenths < (66 if name == "ingv" else 65):
        return "III" if name == "neam-2011" and (deep or basin == "atlantic") else None
    steps = STEPS[name, basin]
    return "III" if deep else steps[max(step for step in steps if step <= tenths)]


def looked_up(name, basin, magnitude, inland_km=0, depth_km=10):
    table = built_in(name).table_for(basin)
    row = table.row_for(magnitude=magnitude, inland_km=inland_km, depth_km=depth_km)
    return row and "".join(level[0].upper() for level in row.levels)


@pytest.mark.parametrize(("name", "basin"), STEPS)
def test_every_cell_and_edge_gives_the_levels_of_its_source(name, basin):
    for tenths, inland_km, depth_km in product(
        range(50, 101), (0, 39.9, 40, 40.1, 99.9, 100, 100.1), (0, 99.9, 100, 100.1, 700)
    ):
        case = (tenths / 10, inland_km, depth_km)
        assert looked_up(name, basin, *case) == expected(name, basin, tenths, *case[1:]), case


@pytest.mark.parametrize(
    ("magnitude", "levels"),
    [(5.44, None), (5.45, "AII"), (5.95, "WAI"), (6.449, "WAI"), (6.45, "WWA"), (6.95, "WWW")],
)
def test_the_magnitude_is_rounded_half_up_before_the_look_up(magnitude, levels):
    assert looked_up("neam-2014", "mediterranean", magnitude) == levels


@pytest.mark.parametrize(("name", "basin"), STEPS)
def test_both_edges_of_the_regional_range_are_regional(name, basin):
    table = built_in(name).table_for(basin)
    row = replace(table.rows[0], local=Level.WATCH, regional=Level.ADVISORY)
    edge = 1000 if basin == "atlantic" else 400
    levels = [table.level_at(row, km) for km in (0, 99.9, 100, edge, edge + 0.1, None)]
    assert levels == ["watch", "watch", "advisory", "advisory", "information", "information"]


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_built_in_matrix_is_valid_survives_json_and_serves_the_inner_seas(name):
    matrix = built_in(name)
    validate(matrix)
    assert matrix.name == name
    assert msgspec.json.decode(msgspec.json.encode(matrix), type=Matrix) == matrix
    mediterranean = matrix.table_for("mediterranean")
    assert matrix.table_for("marmara") is matrix.table_for("black_sea") is mediterranean


def test_an_unknown_matrix_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"“\.\./neam”\. Choose neam-2014, neam-2011, ingv, koeri"):
        built_in("../neam")


def test_rows_read_as_words():
    assert built_in("ingv").tables[0].rows[1].conditions == (
        "depth ≤ 100 km, offshore or at most 40 km inland, 6.0 < M ≤ 6.5"
    )
    inland = built_in("neam-2011").table_for("atlantic").rows[4]
    assert inland.inland_text == "40 km < distance inland ≤ 100 km"


def with_table(**changes):
    matrix = built_in("koeri")
    return replace(matrix, tables=(replace(matrix.tables[0], **changes),))


def with_second_row(**changes):
    rows = list(built_in("koeri").tables[0].rows)
    rows[1] = replace(rows[1], **changes)
    return with_table(rows=tuple(rows))


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (with_second_row(magnitude=Band(at_least=6, at_most=6.5)), "rows 2 and 3 overlap at M 6.5"),
        (with_second_row(magnitude=Band(above=6, below=6.5)), "no row covers M 6.0"),
        (with_second_row(depth_km=Band(below=100)), "no row covers M 6.0, 100 km deep, offshore"),
        (with_second_row(magnitude=Band(at_least=6.5, below=6)), "row 2 covers no magnitude"),
        (with_second_row(magnitude=Band(at_least=6, above=6)), "two edges on one side"),
        (with_second_row(magnitude=Band(below=6.5)), "needs a lowest magnitude"),
        (with_second_row(magnitude=Band(at_least=6, below=6.45)), "with one decimal"),
        (with_second_row(depth_km=Band(below=float("nan"))), "negative or not a number"),
        (with_second_row(inland_km=Band()), "needs an inland limit"),
        (with_second_row(basin=Level.WATCH), "a far coast a higher level"),
        (with_second_row(basin=Level.NONE), "no message to some coasts"),
        (with_second_row(local=Level.WATCH, regional=Level.WATCH), "row 3 gives M 6.5.*lower"),
        (with_table(rows=built_in("koeri").tables[0].rows[:5]), "no row covers M 10.0, 101 km"),
        (with_table(rows=()), "at least one basin and one row"),
        (with_table(local_km=400), "shorter than the regional range"),
        (with_table(basins=("aegean",)), "“aegean” is not a NEAM basin"),
        (with_table(basins=("marmara", "marmara")), "named twice"),
        (replace(built_in("koeri"), tables=()), "at least one table"),
        (replace(built_in("koeri"), name=" "), "needs a name"),
        (replace(built_in("koeri"), version=0), "version"),
    ],
)
def test_a_mistake_in_an_edited_matrix_is_named(matrix, message):
    with pytest.raises(InputError, match=message):
        validate(matrix)
