from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.decoding import decode
from common.errors import InputError


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_is_read_with_or_without_a_mark(encoding):
    text = "name,lat\nΧανιά,35.5\n"
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("names", "code_page"),
    [
        ("Sète", "cp1252"),
        ("Cádiz, A Coruña 43°22'", "cp1252"),
        ("ARMAÇÃO DE PÊRA", "cp1252"),
        ("Ísafjörður", "cp1252"),
        ("Kuşadası, İğneada", "cp1254"),
        ("Poreč, Mali Lošinj", "cp1250"),
        ("Ρέθυμνο, Χανιά, Ιεράπετρα", "cp1253"),
        ("Новороссийск, Туапсе, Сочи", "cp1251"),
        ("Sète, Oléron", "mac_roman"),
    ],
)
def test_a_few_names_are_enough_to_infer_a_legacy_code_page(names, code_page):
    text = f"name;lat\n{names};40,5\n"
    assert decode(text.encode(code_page)) == text


def test_a_declared_xml_encoding_is_believed():
    text = '<?xml version="1.0" encoding="ISO-8859-7"?><a>Κως</a>'
    assert decode(text.encode("iso-8859-7")) == text


def test_one_damaged_byte_in_utf8_costs_one_character():
    assert decode("Sète Oléron ".encode() + b"\xe9") == "Sète Oléron \ufffd"


def test_a_code_fence_is_dropped_and_lines_keep_their_numbers():
    assert decode(b"```json\n{}\n```\n") == "\n{}\n\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04....", "XLSX or ODS.*not a text file"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"some text\nmore \x01 text", "line 2 holds binary"),
        ("abc".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_what_is_not_text_is_named(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data)


@given(st.binary())
def test_any_bytes_give_clean_text_or_a_message(data):
    with suppress(InputError):
        assert "\x00" not in decode(data)
