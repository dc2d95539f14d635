import json

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given
from hypothesis import strategies as st

from contacts.forecast_points.review import review
from contacts.point_files import Entry, read_entries
from tests.reference import reference_file

ITALY = "name;lat;lon\nBari;41,13;16,87\nBrindisi;40,65;17,96\n{}\nCrotone;39,08;17,13\n"


def problems(text, country="", **options):
    findings = review(read_entries(text.encode()), country, **options)
    return [each for each in findings if not each.is_sound]


@pytest.mark.parametrize("country", ["IT", ""])
@pytest.mark.parametrize(
    ("typed", "cause", "reason"),
    [
        ("40,15;-18,49", "at sea", "east, not west"),
        ("40,15 S;18,49", "at sea", "north, not south"),
        ("18,49;40,15", "at sea", "swapped"),
        ("18,49 E;40,15 N", "must be N or S", "swapped"),
        ("40,15;28,49", "inland", "longitude is 18,49"),
        ("40,15;81,49", "inland", "longitude is 18,49"),
        ("40°08'95\"N;18°29'24\"E", "95 seconds", "decimals"),
    ],
)
def test_a_slip_is_reported_by_row_with_what_was_meant(country, typed, cause, reason):
    [finding] = problems(ITALY.format(f"Otranto;{typed}"), country)

    assert (finding.entry.row, finding.name) == (4, "Otranto")
    assert cause in finding.problem
    assert reason in finding.corrections[0].reason
    assert finding.corrections[0].position == pytest.approx((40.15, 18.49), abs=0.01)


def test_a_town_a_little_inland_is_offered_its_nearest_shore():
    [finding] = problems("name,lat,lon\nRome,41.89,12.49", "IT")

    assert finding.corrections[-1].reason == "the nearest shore"
    assert finding.corrections[-1].position == pytest.approx((41.72, 12.29), abs=0.06)  # Ostia


@pytest.mark.parametrize(
    ("country", "row"),
    [
        ("IT", "Stromboli,38.80,15.24"),
        ("IT", "Lampedusa,35.50,12.60"),
        ("FR", "Menton,43.78,7.52"),
        ("IE", "Deep site,52.5,-15"),
        ("LK", "Galle,6.03,80.22"),
        ("", "Taveuni,-16.80,179.99"),
    ],
)
def test_islets_borders_and_offshore_sites_raise_no_doubt(country, row):
    assert problems(f"name,lat,lon\n{row}", country) == []


def test_zeros_are_no_offshore_site():
    assert "at sea" in problems("name,lat,lon\nUnset,0,0")[0].problem


def test_a_foreign_coast_is_doubted_unless_the_secretariat_has_attributed_it():
    text = "name,lat,lon\nValletta,35.90,14.51"

    assert "reported under Malta" in problems(text, "IT")[0].problem
    assert problems(text, "IT", attributions={"mt-mediterranean": "IT"}) == []
    assert problems(ITALY.format("Valletta;35,90;14,51")) == []


@pytest.mark.parametrize(
    ("row", "cause", "can_be_kept"),
    [
        ("BARÌ;40,15;18,49", "Row 2 has the same name", False),
        ("Otranto;41,13;16,87", "same position as 'Bari'", True),
        ("Otr\ufffdnto;40,15;18,49", "damaged", False),
        (";40,15;18,49", "name is missing", False),
        (f"{'O' * 61};40,15;18,49", "limit is 60", False),
        ("Otranto;;18,49", "latitude is missing", False),
    ],
)
def test_other_mistakes_name_their_cause(row, cause, can_be_kept):
    [finding] = problems(ITALY.format(row), "IT")

    assert cause in finding.problem
    assert finding.can_be_kept == can_be_kept


@given(st.floats(-90, 90), st.floats(-180, 180))
def test_no_correction_is_itself_doubtful(latitude, longitude):
    [finding] = review([Entry(1, "A", f"{latitude:.3f}", f"{longitude:.3f}")], "GR")

    assert finding.can_be_kept
    for correction in finding.corrections:
        assert review([Entry(1, "A", *map(str, correction.position))], "GR")[0].is_sound


@pytest.mark.parametrize("with_country", [True, False])
@pytest.mark.parametrize(
    ("file", "country", "expected"),
    [
        ("croatia", "HR", {"Pula": (44.85, 13.82)}),
        (
            "france",
            "FR",
            {"Bayonne": (43.49, -1.55), "Port Vendre": (42.52, 3.11), "Solenzara": (41.83, 9.4)},
        ),
        ("greece", "GR", {"Kalogeroi": (38.15, 25.29)}),  # A real rock, too small for the map.
        ("portugal", "PT", {"CASCAIS": (38.72, -9.48)}),
        ("spain", "ES", {}),
        ("united-kingdom", "GB", {}),
    ],
)
def test_each_doubt_in_the_states_own_tables_has_a_right_answer(
    file, country, expected, with_country
):
    text = reference_file(f"samples/forecast-points/{file}.tsv").read_text()
    found = problems(text, country if with_country else "")

    assert [each.name for each in found] == list(expected)
    for each in found:
        assert pytest.approx(expected[each.name], abs=0.01) in each.positions


def test_the_command_lists_a_doubtful_point_as_typed_and_as_a_problem(tmp_path, capsys):
    file = tmp_path / "points.csv"
    file.write_text(ITALY.format("Otranto;40,15;28,49"))

    call_command("read", "points", str(file), "--json")
    report = json.loads(capsys.readouterr().out)
    call_command("read", "points", str(file))
    readable = capsys.readouterr()

    assert report["points"][2] == {"name": "Otranto", "latitude": 40.15, "longitude": 28.49}
    [problem] = report["problems"]
    assert (problem["row"], problem["name"]) == (4, "Otranto")
    assert "Likely correction: 40.150 N, 18.490 E" in problem["message"]
    assert "Brindisi" in readable.out
    assert readable.err.startswith("Row 4 (Otranto): ")


def test_the_command_refuses_what_is_no_table_of_points(tmp_path):
    (tmp_path / "x.csv").write_text("name,lat\nA,1")
    with pytest.raises(CommandError, match="longitude"):
        call_command("read", "points", str(tmp_path / "x.csv"))
