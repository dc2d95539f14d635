import re
from datetime import UTC, datetime

import pytest

from tests.bulletins.incoming.messages import CAP, NEWER_PTWC, OLDER_PTWC, items, read


def test_the_older_layout_keeps_its_own_words_beside_the_level():
    message = read(OLDER_PTWC)

    assert (message.heading, message.number, message.warnings) == ("WEPA40 PHEB 312358", 2, ())
    assert [(area.country, area.level, area.wording) for area in message.areas] == [
        *((code, "watch", "TSUNAMI WARNING") for code in ("TO", "AS")),
        *((code, "watch", "TSUNAMI WATCH") for code in ("CK", "PF")),
    ]
    assert [(p.country, p.name, p.longitude, p.arrival.year) for p in message.points] == [
        ("TO", "NEIAFU", -174, 2012),
        ("TO", "HA APAI", -174.4, 2013),
        ("AS", "PAGO PAGO", -170.7, 2013),
    ]


def test_the_older_layout_can_cancel():
    text = re.sub(r"(WARNING|WATCH) IS IN EFFECT", r"\1 IS NOW CANCELLED", OLDER_PTWC)

    assert read(text).levels == dict.fromkeys(["AS", "CK", "PF", "TO"], "information")


def test_the_newer_layouts_amplitudes_become_levels():
    message = read(NEWER_PTWC)
    [point] = message.points

    assert message.levels == {
        **dict.fromkeys(["NU", "TO"], "watch"),
        **dict.fromkeys(["FJ", "WS", "WF"], "advisory"),
        "NZ": "information",
    }
    assert (point.country, point.arrival) == ("AS", datetime(2019, 1, 4, 1, 40, tzinfo=UTC))
    assert (message.earthquake.depth_km, message.earthquake.region) == (20, "TONGA ISLANDS")
    assert message.warnings == ()


@pytest.mark.parametrize("text", [OLDER_PTWC, NEWER_PTWC])
def test_ptwc_text_that_has_lost_its_lines_and_columns_reads_the_same(text):
    assert read(" ".join(text.split())) == read(text)


def test_cap_names_countries_by_code_or_by_name():
    message = read(CAP)

    assert (message.levels, message.number) == ({"GR": "watch", "TR": "watch"}, 4)
    assert message.issued_at == datetime(2020, 10, 30, 12, tzinfo=UTC)
    assert (message.mode, message.earthquake.depth_km, message.warnings) == ("live", 16.1, ())


@pytest.mark.parametrize(
    ("old", "new", "mode", "level"),
    [
        ("Actual", "Exercise", "exercise", "watch"),
        ("Actual", "Draft", "test", "watch"),
        ("Tsunami Warning", "TEST Tsunami Warning", "test", "watch"),
        (">Alert<", ">Cancel<", "live", "information"),
        ("Tsunami Warning", "Tsunami Advisory", "live", "advisory"),
        ("Tsunami Warning", "Allerta maremoto", "live", "watch"),
    ],
)
def test_cap_gives_its_mode_and_level(old, new, mode, level):
    message = read(CAP.replace(old, new))

    assert (message.mode, message.levels["GR"]) == (mode, level)


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("<status>Actual</status>", "", "no telling whether it is real"),
        ("Tsunami Warning", "Gale Warning", "says nothing of a tsunami"),
        ("</info></alert>", "", "damaged or cut short"),
        ("<alert ", '<!DOCTYPE alert [<!ENTITY a "b">]><alert ', "declares entities"),
    ],
)
def test_cap_that_cannot_be_relied_on_is_not_understood(old, new, problem):
    [item] = items(CAP.replace(old, new))

    assert item.message is None
    assert problem in item.problem
