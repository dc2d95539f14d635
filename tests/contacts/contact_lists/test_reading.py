import io
import json
from contextlib import suppress

import pytest
from django.core.management import call_command
from hypothesis import given
from hypothesis import strategies as st

from common.errors import InputError
from contacts.contact_lists.reading import read_contacts
from contacts.contact_lists.reports import report_on
from tests.common.test_spreadsheets import xlsx

PLAIN = "country;agency;channel;address;rank\n"
UPPER = "TWFP CONTACT INFO;;;;Fax Message;;E-mail Message;;Voice Message;"
LOWER = "Name;Address;E-mail;Fax;Primary;Alternate;Primary;Alternate;Primary;Alternate"
NOA = "Officer;1 Quay;own@noa.example;+442079460009;+442079460001;-;a@noa.example;b@noa.example;;"
CP = ";;;;;;;;020 7946 0002;"
MET = ";;;;;;a@met.example;;;"
EXPECTED = [
    ("GB", "NOA", "fax", "+442079460001", 1),
    ("GB", "NOA", "email", "a@noa.example", 1),
    ("GB", "NOA", "email", "b@noa.example", 2),
    ("GB", "CP", "voice", "+442079460002", 1),
    ("IE", "MET", "email", "a@met.example", 1),
]
TWO_COLUMNS = f"United Kingdom;NOA;{NOA}\n;CP;{CP}\nIreland;MET;{MET}"
LAYOUTS = {
    "no headings for the names": f";;;;;;TSUNAMI MESSAGES\n;;{UPPER}\n;;{LOWER}\n{TWO_COLUMNS}",
    "names headed above": f"Country;Institute;{UPPER}\n;;{LOWER}\n{TWO_COLUMNS}",
    "names headed below": f";;{UPPER}\nMember State;Agency;{LOWER}\n{TWO_COLUMNS}".replace(
        "Primary", "PRIMARY "
    ),
    "one heading over two columns": f"Country / Institute;;{UPPER}\n;;{LOWER}\n{TWO_COLUMNS}",
    "one column": f";{UPPER}\n;{LOWER}\nUnited Kingdom NOA;{NOA}\nCP;{CP}\nIreland - MET;{MET}",
    "a row for the country": f";{UPPER}\n;{LOWER}\nUK\nNOA;{NOA}\nCP;{CP}\nIRELAND\nMET;{MET}",
    "country in brackets": f";{UPPER}\n;{LOWER}\nNOA (UK);{NOA}\nCP;{CP}\nMET (Ireland);{MET}",
    "headings out of place": f";;{UPPER.replace(';;;;', ';;;')}\n;;{LOWER}\n{TWO_COLUMNS}",
    "one header row": "Country;Agency;Contact;Postal address;Contact e-mail;Contact fax;Fax 1;"
    f"Fax 2;Primary email;Alternate email;Phone (primary);Phone (backup)\n{TWO_COLUMNS}",
    "plain": f"{PLAIN}GB;NOA;Fax;0044 20 7946 0001;primary\n;;E-Mail;Duty <a@NOA.example>;\n"
    "gbr;noa;email;b@noa.example;\nUK;CP;telephone;+44 (0)20 7946 0002;1.0\n"
    "Ireland;MET;email;a@met.example;1",
}


def addresses(data):
    report = report_on(data if isinstance(data, bytes) else data.encode())
    assert report["problems"] == []
    return [tuple(address.values()) for address in report["addresses"]]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_list_reads_alike_however_it_is_laid_out(layout):
    assert addresses(LAYOUTS[layout]) == EXPECTED


def test_a_spreadsheet_with_merged_cells_and_numbers_for_telephones_reads_alike():
    rows = [line.split(";") for line in LAYOUTS["names headed above"].splitlines()]
    merges = ["A1:A2", "B1:B2", "C1:F1", "G1:H1", "I1:J1", "K1:L1", "A3:A4"]
    data = xlsx([["Read me"]], rows, merges=merges, cells={"G3": 442079460001, "K4": 2079460002})
    assert addresses(data) == EXPECTED


def test_the_officers_own_details_are_no_addresses_for_bulletins():
    agency = read_contacts(LAYOUTS["one column"].encode()).agencies[0]
    assert agency.contact == {
        "name": "Officer",
        "postal_address": "1 Quay",
        "email": "own@noa.example",
        "fax": "+442079460009",
    }


def test_an_institute_named_after_its_country_keeps_its_name():
    text = f";{UPPER}\n;{LOWER}\nMalta CP;{MET}\nMalta Met Office;{MET}\nGEO;{MET}"
    assert [row[:2] for row in addresses(text)] == [
        ("MT", "CP"),
        ("MT", "Malta Met Office"),
        ("MT", "GEO"),
    ]


@pytest.mark.parametrize("between", [", ", " / ", "/", "\n", " or ", " "])
def test_a_cell_may_hold_several_numbers(between):
    found = addresses(f'{PLAIN}GB;A;fax;"+44 20 7946 0001{between}+44 20 7946 0002";')
    assert [row[3:] for row in found] == [("+442079460001", 1), ("+442079460002", 2)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Atlantis;A;email;a@a.example;1", "country 'Atlantis' is unknown"),
        (";A;email;a@a.example;1", "country is missing"),
        ("GR;;email;a@a.example;1", "agency is missing"),
        ("GR;A;pigeon;loft;1", "channel 'pigeon' is unknown"),
        ("GR;A;email;;1", "address is missing"),
        ("GR;A;email;nobody;1", "'nobody': Enter a valid email"),
        ("GR;A;email;a@a.example;0", "rank '0'"),
        ("GR;A;fax;4.42079E+11;1", "digits are lost"),
        ("GR;A;fax;-7922;1", "digits are lost"),
        ("GR;A;voice;+44 20 7946 0001 ext. 5;1", "extension"),
        ("DE;A;voice;61255509988;1", "could be +49"),
        ("GR;A;email;a@a.example;1;more", "6 cells"),
    ],
)
def test_a_row_that_cannot_be_read_is_a_problem_and_the_rest_is_read(row, cause):
    report = report_on(f"{PLAIN}{row}\nIE;MET;email;a@met.example;1".encode())
    (problem,) = report["problems"]
    assert problem["row"] == 2
    assert cause in problem["message"]
    assert [address["agency"] for address in report["addresses"]] == ["MET"]


@pytest.mark.parametrize(
    ("heading", "channel"),
    [
        ("Phone 24h", "voice"),
        ("Phone (24/7)", "voice"),
        ("Telephone number", "voice"),
        ("Mobile phone", "sms"),
        ("Mobile 1", "sms"),
    ],
)
def test_one_column_for_each_channel_needs_no_ranks(heading, channel):
    text = f"Country,Agency,Fax,Email,{heading}\nU.K.,A,020 7946 0001,a@a.example,07700 900123"
    assert addresses(text) == [
        ("GB", "A", "fax", "+442079460001", 1),
        ("GB", "A", "email", "a@a.example", 1),
        ("GB", "A", channel, "+447700900123", 1),
    ]


def test_beside_an_officer_only_the_duty_desks_columns_get_bulletins():
    header = "Country,Agency,Contact,Contact e-mail,Mobile,Duty e-mail"
    text = f"{header}\nEL,A,B,b@a.example,+447700900123,a@a.example"
    assert addresses(text) == [("GR", "A", "email", "a@a.example", 1)]


@pytest.mark.parametrize(("typed", "channel"), [("Mobile", "sms"), ("Mobile (voice)", "voice")])
def test_a_mobile_takes_sms_unless_it_says_voice(typed, channel):
    assert addresses(f"{PLAIN}GB;A;{typed};07700 900123;1")[0][2] == channel


def test_mailboxes_in_one_cell_are_ranked_in_order_ahead_of_the_alternate():
    text = "Country;Agency;E-mail 1;E-mail 2\nGR;A;a@a.example, b@a.example;c@a.example"
    assert [(row[3][0], row[4]) for row in addresses(text)] == [("a", 1), ("b", 2), ("c", 3)]


def test_an_unknown_country_does_not_give_its_institutes_to_the_one_above():
    report = report_on(LAYOUTS["names headed above"].encode() + f"\nOz;A;{MET}\n;B;{MET}".encode())
    assert [problem["row"] for problem in report["problems"]] == [6, 7]


def test_accents_typed_apart_and_a_rank_with_an_exponent_read_as_usual():
    assert addresses(f"{PLAIN}FR;Me\u0301te\u0301o;gts;zzzz;2.0E+00") == [
        ("FR", "Météo", "gts", "ZZZZ", 2)
    ]


def test_a_column_that_is_not_read_is_named():
    listing = read_contacts(b"country,agency,channel,address,Remark\nGR,A,gts,zzzz,new")
    assert listing.notes == ["Column 5, 'Remark', is not read."]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN, "no contacts"),
        ("Country,Agency,Name,Email\nGR,A,B,b@a.example", "officer's own or the duty desk's"),
        ("country,agency,address\nGR,A,a@a.example", "no column for channel.*Table 1"),
        (PLAIN + "GR;A;gts;ZZZZ;1\n" * 20_001, "too many rows: 20,001"),
        (PLAIN + f"GR;A;gts;{'ZZZZ,' * 7000};1\n" * 3, "too many addresses: 21,000"),
        (";;;Fax\nCountry;Agency;Alternate;Primary\nGR;A;1;2", "Column 3.*no channel"),
        (PLAIN + " " * 5_000_000, "5 MB"),
    ],
    ids=range(7),
)
def test_a_file_that_is_no_list_or_too_long_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_contacts(text.encode())


@given(st.sampled_from(list(LAYOUTS.values())), st.integers(0, 400), st.text(max_size=8))
def test_any_slip_gives_a_list_or_a_message(text, place, slip):
    with suppress(InputError):
        report = report_on((text[:place] + slip + text[place + 3 :]).encode())
        assert all(address["rank"] >= 1 for address in report["addresses"])


def test_the_command_needs_no_database(tmp_path):
    (path := tmp_path / "list").write_text(LAYOUTS["plain"] + "\nOz;A;gts;ZZZZ;1")
    call_command("read", "contacts", str(path), "--json", stdout=(out := io.StringIO()))
    keys = ("country", "agency", "channel", "address", "rank")
    assert json.loads(out.getvalue())["addresses"][0] == dict(zip(keys, EXPECTED[0], strict=True))
    call_command("read", "contacts", str(path), stdout=out, stderr=(errors := io.StringIO()))
    assert out.getvalue().splitlines()[-1].split() == ["IE", "MET", "email", "a@met.example", "1"]
    assert errors.getvalue().startswith("Row 7 (A): The country 'Oz'")
