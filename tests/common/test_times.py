from datetime import UTC, datetime, timedelta, timezone

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.errors import InputError
from common.times import day_comes_first, parse_utc


@pytest.mark.parametrize(
    "text",
    [
        *("2020-10-30T11:51:00Z", "2020-10-30t11:51z", "2020-10-30 11:51", "2020/10/30 11:51 UTC"),
        *("2020-10-30T13:51+02:00", "2020-10-30 06:51:00 -0500", "2020-10-30 14:51 (UTC+3)"),
        *("20201030T115100Z", "20201030T1351+02:00", "1151Z 30 OCT 2020", "30 Oct 2020 1151 UTC"),
        *("30/10/2020 11:51", "10/30/2020 11:51 AM", "30.10.2020 11:51", "11:51 30-10-2020"),
        *("Fri, 30 Oct 2020 11:51:00 GMT", "October 30th, 2020 at 11:51", "30-Oct-2020 11h51"),
        *("Fri Oct 30 11:51:00 UTC 2020", "2020-10-30 11:50:60", "2020-10-30 1:51 pm +02"),
    ],
)
def test_one_moment_has_many_spellings(text):
    assert parse_utc(text).isoformat() == "2020-10-30T11:51:00+00:00"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "missing"),
        ("01/02/2024 10:00", "ambiguous"),
        ("01/02/2024", "ambiguous"),
        ("2020-10-30", "no time of day"),
        ("11:51", "no date"),
        ("30/10/20 11:51", "four digits"),
        ("2020-02-30 11:51", "impossible"),
        ("2020-10-30 25:00", "impossible"),
        ("2020-10-30 13:00 PM", "impossible"),
        ("9999-12-31 23:59 -05:00", "impossible"),
        ("2020-10-30 13:51 EET", "time zone EET"),
        ("yesterday", "cannot be read"),
    ],
)
def test_a_bad_time_names_its_fault(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_utc(text)


def test_other_dates_in_a_column_settle_an_ambiguous_one():
    assert day_comes_first(["01/02/2024", "13/02/2024"]) is True
    assert day_comes_first(["01/02/2024", "02/13/2024"]) is False
    assert day_comes_first(["13/02/2024", "02/13/2024"]) is None
    assert parse_utc("01/02/2024 10:00", day_first=True).month == 2
    assert parse_utc("01/02/2024 10:00", day_first=False).month == 1


@given(st.datetimes(timezones=st.just(UTC)), st.integers(-48, 56))
def test_iso_times_come_back_exactly(moment, quarters):
    moment = datetime.combine(moment.date().replace(year=2024), moment.timetz())
    written = moment.astimezone(timezone(timedelta(minutes=15 * quarters))).isoformat()
    assert parse_utc(written) == moment
