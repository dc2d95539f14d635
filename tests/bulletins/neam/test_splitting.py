import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bulletins.content import Kind
from bulletins.regions import neam
from bulletins.regions.neam.splitting import split
from common.errors import RuleError
from common.modes import Mode
from dissemination.channels.gts.formats import BulletinFile, envelope, octets
from tests.bulletins.neam.events import ORIGIN, WATCH, issue, point, reading, situation


def supplement(names, gauges=0, **changes):
    points = [point(name, "GR", WATCH, minutes) for minutes, name in enumerate(names)]
    readings = tuple(reading(gauge=f"Gauge {n}", shows_tsunami=False) for n in range(gauges))
    event = situation(points=points, measurements=readings, **changes)
    return issue(event, Kind.INITIAL, Kind.ONGOING).history[-1]


def parts_of(content, room=6000):
    return split(content, number=2, issued_at=ORIGIN, room=room, size=octets)


def rows(text):
    return re.findall(r"(?m)^GREECE - .*\n(?: .*\n)*", text)


def test_each_part_is_the_whole_message_with_its_share_of_the_rows():
    names = [f"Pier {n}" + " of the very old harbour" * (n % 4) for n in range(90)]
    content = supplement(names, gauges=50, mode=Mode.EXERCISE)
    whole, parts = neam.render(content, number=2, issued_at=ORIGIN), parts_of(content)
    opening = whole[: whole.index("ESTIMATED INITIAL")]
    assert len(parts) > 3
    for number, part in enumerate(parts, start=1):
        mark = f"PART {number} OF {len(parts)}. THE PARTS DIFFER ONLY IN THE ROWS OF THEIR TABLES."
        assert mark in part
        assert part.replace(f"{mark}\n\n", "").startswith(opening)
        assert part.endswith(whole[whole.index("SUPPLEMENT MESSAGES") :])
        assert octets(part) <= 6000
        assert "NO ESTIMATE" not in part
    assert sorted(row for part in parts for row in rows(part)) == sorted(rows(whole))
    assert re.findall(r"PIER \d+", "".join(parts)) == re.findall(r"PIER \d+", whole)
    assert "PART 1" not in whole


def test_a_limit_that_no_message_could_meet_is_refused():
    with pytest.raises(RuleError, match="too long"):
        parts_of(supplement(["Kos"]), room=1000)


AWKWARD = st.sampled_from(["\x01", "\x03", "\r\r\n", "NN", "ZC", "WEME40 ZZZZ 301200", "Σάμος"])


@given(st.lists(AWKWARD | st.text(max_size=20), max_size=8).map("".join))
def test_what_users_typed_stays_text_inside_the_envelope(typed):
    content = supplement([typed] * 40)
    content = replace(content, location=typed, issuer=replace(content.issuer, name=f"A {typed}"))
    for part in parts_of(content):
        bulletin = envelope(1, "WEME40 ZZZZ 301200", part)
        data = BulletinFile.from_parts(["ZZZZ00000001.ua", bulletin]).data
        assert octets(part) <= 6000
        assert (data.count(b"\x01"), data.count(b"\x03")) == (1, 1)
        assert not re.search(rb"NNNN|ZCZC", data)
