import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.errors import InputError
from common.numbers import parse_number, quoted


@pytest.mark.parametrize(
    ("text", "number"),
    [
        (" 7,0 ", 7),
        ("35,378", 35.378),
        ("−9.5", -9.5),
        ("+.5", 0.5),
        ("2,1E+04", 21000),
        ("21\xa0000", 21000),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("３５．２", 35.2),
    ],
)
def test_numbers_are_read_as_people_type_them(text, number):
    assert parse_number(text, "depth") == number


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_0", "7 5", "1.2.3", "5-", "ten"])
def test_anything_else_is_refused_by_name(text):
    with pytest.raises(InputError, match="The depth"):
        parse_number(text, "depth")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_survives_a_decimal_comma(number):
    assert parse_number(repr(number).replace(".", ","), "value") == number


def test_a_quoted_value_is_one_short_printable_line():
    assert quoted("a\n\x1bb") == "'a ?b'"
    assert len(quoted("x" * 1000)) == 62
