import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.plain_text import plain, wrap


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Ηράκλειο", "IRAKLEIO"),
        ("Çeşme, İzmir (Ilıca)", "CESME, IZMIR (ILICA)"),
        ("Île d’Yeu – Sète", "ILE D'YEU - SETE"),
        ("Se\u0301te", "SETE"),
        ("one\r\ntwo\u2028three\x85four\tfive", "ONE TWO THREE FOUR FIVE"),
        ("\x01Kos\x03\x7f", "KOS"),
    ],
)
def test_names_become_upper_case_ascii(typed, printed):
    assert plain(typed) == printed


@given(st.text())
def test_any_text_becomes_one_printable_line_that_stays_as_it_is(text):
    line = plain(text)
    assert re.fullmatch(r"[ -`{-~]*", line)
    assert plain(line) == line


def test_a_line_that_fits_keeps_its_spacing():
    assert wrap("  A    B", 8) == ["  A    B"]


def test_a_line_breaks_at_spaces_but_not_at_hyphens_or_no_break_spaces():
    assert wrap("TO RUN-UP IN CAPE\xa0VERDE", 12, indent=" ") == ["TO RUN-UP IN", " CAPE VERDE"]


@given(st.text("AB -", max_size=200))
def test_wrapping_loses_no_letter_and_leaves_no_long_line(text):
    lines = wrap(text, 10, indent="  ")
    assert all(len(line) <= 10 for line in lines)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
