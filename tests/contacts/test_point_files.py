import pytest

from common.errors import InputError
from contacts.point_files import Point, read_points
from tests.reference import reference_file


def test_points_keep_their_order_names_and_duplicates():
    data = b"source_lat,Name,Lon,Lat\n1,B_b,23.2E,35.5\n1,A,-9,38\n1,A,-9,38\n"
    assert read_points(data).points == [
        Point(2, "B_b", "", 35.5, 23.2),
        Point(3, "A", "", 38, -9),
        Point(4, "A", "", 38, -9),
    ]


@pytest.mark.parametrize("country", ["TR", "tr", "TUR", "Turkey", "TÜRKİYE"])
def test_a_country_is_given_by_code_or_name(country):
    file = read_points(f"name,country,lat,lon\nA,{country},37,27".encode())
    assert file.points[0].country == "TR"


def test_an_unknown_country_is_reported_and_its_point_kept():
    file = read_points(b"name,country,lat,lon\nA,Atlantis,37,27")
    assert file.points == [Point(2, "A", "", 37, 27)]
    assert "Atlantis" in file.problems[0].message


def test_a_bad_row_is_a_problem_and_hides_no_other():
    file = read_points(b"name,lat,lon\nA,95,1\n,1,1\nC,1,5,2,5\nD,1\nE,1,2")
    assert [point.name for point in file.points] == ["E"]
    assert [(p.row, p.name) for p in file.problems] == [(2, "A"), (3, ""), (4, "C"), (5, "D")]


def test_names_are_found_under_an_empty_header_and_west_in_a_header_counts():
    file = read_points(b";;Lat (N);Lon (W)\n1;Faro;37,0;7,9")
    assert file.points == [Point(2, "Faro", "", 37, -7.9)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"name,lat,lon\n", "no points"), (b"lat,lon\n1,2", "name"), (b"name,lat\nA,1", "longitude")],
)
def test_a_file_without_points_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read_points(data)


@pytest.mark.parametrize(
    ("country", "count", "first", "problems"),
    [
        ("croatia", 10, ("Dubrovnik", 42.64, 18.1), []),
        ("france", 18, ("Calais", 50.963, 1.843), ["Bayonne"]),
        ("greece", 45, ("Rethimnon", 35.378, 24.472), []),
        ("portugal", 8, ("FLORES", 39.433, -31.1), []),
        ("spain", 20, ("Huelva", 37.258, -6.949), []),
        ("united-kingdom", 9, ("Newlyn", 50.1, -5.55), []),
    ],
)
def test_the_tables_of_member_states_are_read(country, count, first, problems):
    file = read_points(reference_file(f"samples/forecast-points/{country}.tsv").read_bytes())
    point = file.points[0]
    assert (point.name, point.latitude, point.longitude) == pytest.approx(first, abs=0.001)
    assert len(file.points) == count
    assert [problem.name for problem in file.problems] == problems
