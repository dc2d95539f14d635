"""The real messages in the standards and the samples."""

import re

import pytest

from tests.bulletins.incoming.messages import items, read
from tests.reference import reference_file

GUIDE = "standards/neam-operational-users-guide-2011.txt"
TESTS = "standards/neam-communication-test-manual-and-report-2012.txt"
OPERATIONS = "standards/neam-watch-operations-2014.txt"
INDIAN_OCEAN = "standards/iotwms-service-definition-2022.txt"
NEAMWAVE = "standards/neamwave14-exercise-manual.txt"


def lines(name, first, last):
    return "\n".join(reference_file(name).read_text().split("\n")[first - 1 : last])


def alerts(message):
    return " ".join(
        f"{code}:{level[0]}" for code, level in message.levels.items() if level.is_alert
    )


def test_the_users_guides_fourteen_samples():
    messages = [item.message for item in items(lines(GUIDE, 806, 1545))]
    watch, mixed = "ES:w FR:w GB:w IE:w MA:w PT:w", "ES:w FR:a GB:a IE:a MA:w PT:w"

    assert [alerts(message) for message in messages] == [
        *(each for both in (watch, mixed, "ES:a IE:a MA:a PT:a") for each in (both, both, "", "")),
        *("", ""),
    ]
    assert [message.mode for message in messages] == ["live"] * 13 + ["test"]
    assert [len(message.points) for message in messages] == [12, 12, 0, 0] * 3 + [0, 0]
    assert [len(message.gauges) for message in messages] == [0, 2, 0, 0] * 3 + [0, 0]
    assert all(
        row.country for each in messages for row in (*each.areas, *each.points, *each.gauges)
    )
    assert all(message.issued_at for message in messages)
    assert not [w for m in messages for w in m.warnings if not re.search("PORUGAL|mentions", w)]


@pytest.mark.parametrize(
    ("name", "first", "last", "heading", "mode", "level", "countries", "points"),
    [
        (TESTS, 247, 268, None, "test", "none", 28, 0),
        (TESTS, 275, 294, None, "test", "none", 28, 0),
        (TESTS, 618, 634, None, "test", None, 0, 0),
        (TESTS, 1306, 1325, None, "test", "none", 31, 0),
        (TESTS, 1330, 1357, "WEMQ40 LFPW 220831", "test", "none", 31, 0),
        (TESTS, 1362, 1381, None, "test", "none", 31, 0),
        (OPERATIONS, 255, 272, "WEMQ40 LFPW 050818", "test", None, 0, 0),
        (OPERATIONS, 361, 398, "WEME40 LTAA 041242", "live", "advisory", 0, 10),
        (NEAMWAVE, 301, 318, None, "exercise", "watch", 17, 0),
    ],
)
def test_the_other_standards_messages(name, first, last, heading, mode, level, countries, points):
    message = read(lines(name, first, last))

    assert (message.heading, message.number, message.mode) == (heading, 1, mode)
    assert (message.level, len(message.levels), len(message.points)) == (level, countries, points)


@pytest.mark.parametrize(
    ("name", "magnitude", "levels", "points"),
    [
        ("bulletins/ptwc_2014_chile_001.txt", 8.0, "CL:w CO:w CR:w EC:w PA:w PE:w", 29),
        ("bulletins/ptwc_2015_chile_002.txt", 8.3, "CL:w EC:a PE:a", 15),
        ("cap/wcatwc-warning.cap", 7.1, "US:w", 25),
    ],
)
def test_noaas_messages(name, magnitude, levels, points):
    message = read(reference_file(f"samples/{name}").read_bytes())

    assert (message.mode, message.earthquake.magnitude) == ("live", magnitude)
    assert (alerts(message), len(message.points)) == (levels, points)
    assert all(point.country and point.arrival for point in message.points)


def test_the_indian_ocean_examples_are_read_as_scanned():
    spans = [(1939, 1987), (2073, 2138), (2206, 2263), (2376, 2472), (2587, 2682), (2776, 2850)]
    found = [read(lines(INDIAN_OCEAN, *span)) for span in spans]

    assert [(each.format, each.number) for each in found] == [
        ("iotwms", number) for number in (2, 1, 2, 2, 4, 9)
    ]
    assert [each.earthquake.magnitude for each in found] == [9, 9, 7.3, 9, 9, 9]
    assert [alerts(each) for each in found] == ["", "", "", "AU:w BD:w", "AU:w BD:w", ""]
    assert [len(each.points) for each in found] == [0, 0, 0, 5, 5, 0]
    assert [len(each.gauges) for each in found] == [0, 0, 0, 0, 2, 5]
