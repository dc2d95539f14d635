from datetime import UTC, datetime, time, timedelta

import pytest

from evaluation.figures.plausibility import doubt, resolve


def at(text, day=22):
    return datetime.combine(datetime(2012, 5, day, tzinfo=UTC), time.fromisoformat(text), UTC)


@pytest.mark.parametrize(
    ("sent", "clock", "day"),
    [
        ("23:58", "00:03", 23),
        ("00:01", "23:59", 21),
        ("08:31", "22:00", 22),
        ("10:00", "08:00", 22),
    ],
)
def test_a_time_of_day_lands_on_the_likeliest_day(sent, clock, day):
    assert resolve(time.fromisoformat(clock), at(sent)) == at(clock, day)


@pytest.mark.parametrize("received", ["08:31", "08:31:47", "08:46", "09:25", "10:16"])
def test_a_slow_message_or_one_timed_to_the_minute_raises_no_doubt(received):
    assert doubt(at(received), at("08:31:47.600")) is None


@pytest.mark.parametrize("received", ["08:30", "08:31:20"])
def test_a_time_before_the_sending_is_doubted_with_no_guess(received):
    found = doubt(at(received), at("08:31:47"))

    assert "before the sending" in found.message
    assert found.likely is None


@pytest.mark.parametrize("hours", [-1, 1, 3, 5.5])
def test_local_time_is_recognised(hours):
    assert doubt(at("08:33") + timedelta(hours=hours), at("08:31:47")).likely == at("08:33")
