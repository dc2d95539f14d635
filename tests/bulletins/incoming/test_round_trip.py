"""Whatever the portal writes, it reads back the same."""

import re
from dataclasses import replace
from datetime import timedelta
from uuid import UUID

from hypothesis import given, settings
from hypothesis import strategies as st

from bulletins.cap import document
from bulletins.cap.markup import serialise
from bulletins.content import Kind
from bulletins.incoming.identity import details, identity
from bulletins.levels import Level
from bulletins.regions import neam
from bulletins.regions.figures import typed
from bulletins.regions.neam.splitting import split
from bulletins.regions.services.neam.notices import notices
from common.modes import Mode
from dissemination.channels.gts import formats
from tests.bulletins.incoming.messages import read
from tests.bulletins.neam import events

ISSUED_AT = events.ORIGIN + timedelta(hours=13)
HEADING = "WEMM40 ZZZZ 310051"
KEYS = ["FR:atlantic", "FR:mediterranean", "GR", "BA", "PS", "GB"]
NAMES = st.sampled_from(
    ["Karlóvasi", "Ηράκλειο", "Test", "Pier 4 - Malta", "St. Mary's...", "Long name " * 8 + "bay"]
)
LATITUDES, LONGITUDES = (st.integers(-n, n).map(lambda x: x / 100) for n in (9000, 18000))


@st.composite
def assessments(draw):
    levels = draw(st.dictionaries(st.sampled_from(KEYS), st.sampled_from(Level), min_size=1))
    minutes = st.none() | st.floats(0, 1400)
    points = [
        events.point(name, key, level, draw(minutes), draw(LATITUDES), draw(LONGITUDES))
        for key, level in levels.items()
        for name in draw(st.lists(NAMES, max_size=3, unique=True))
    ]
    return events.assessment(
        levels,
        points,
        latitude=draw(LATITUDES),
        longitude=draw(LONGITUDES),
        depth_km=draw(st.integers(-20, 7000)) / 10,
        magnitude=draw(st.integers(55, 95)) / 10,
    )


@st.composite
def sequences(draw):
    mode = draw(st.sampled_from(Mode))
    event = events.communication_test() if mode == Mode.TEST else events.situation(mode=mode)
    for _ in range(draw(st.integers(1, 5))):
        if mode != Mode.TEST:
            gauge = events.reading(gauge=draw(NAMES), shows_tsunami=draw(st.booleans()))
            gauges = draw(st.sampled_from([(), (gauge,)]))
            event = replace(event, assessment=draw(assessments()), measurements=gauges)
        kinds = [*neam.next_kinds(event), *([Kind.RETRACTION] if event.history else [])]
        if kinds:
            kind = draw(st.sampled_from(kinds))
            number = draw(st.integers(1, len(event.history))) if kind == Kind.RETRACTION else None
            event = events.issue(event, kind, retracts=number)
    return event.history


def minute(time):
    return time and time.replace(second=0, microsecond=0)


def as_gts(texts):
    bulletins = tuple(formats.envelope(n, HEADING, text) for n, text in enumerate(texts))
    return formats.BulletinFile.from_parts(["ZZZZ00000001.ua", *bulletins]).data


def as_cap(content, number, text):
    header = document.Header(
        reference=UUID(int=number),
        mailbox="duty@example.org",
        sent=ISSUED_AT,
        kind=content.kind,
        level=content.level,
    )
    alert = document.Alert(
        header=header,
        earlier=[replace(header, kind=Kind.INITIAL)] * (number - 1),
        number=number,
        sender_name="Example Institute",
        content=content,
        text=text,
        notices=notices(content, neam.statements(content)),
        circles={},
    )
    return serialise(document.build(alert))


def levels_of(content):
    calm = Level.NONE if content.mode == Mode.TEST else Level.INFORMATION
    by_severity = sorted(content.areas, key=lambda area: area.level.severity)
    return {area.country: area.level if area.level.is_alert else calm for area in by_severity}


def arrivals_of(content):
    return {
        (
            each.country,
            typed(each.name),
            each.level,
            minute(events.ORIGIN + timedelta(minutes=each.minutes)),
        )
        for each in content.points
        if each.minutes is not None
    }


def assert_says(message, content, number):
    assert (message.mode, message.number) == (content.mode, number)
    assert minute(message.issued_at) == minute(ISSUED_AT)
    assert message.levels == levels_of(content)
    assert arrivals_of(content) == {
        (each.country, typed(each.name), each.level, minute(each.arrival))
        for each in message.points
        if each.arrival
    }
    if wrote := content.earthquake:
        got = message.earthquake
        assert (got.latitude, got.longitude) == (wrote.latitude, wrote.longitude)
        assert (minute(got.time), got.magnitude) == (minute(wrote.time), wrote.magnitude)


@settings(max_examples=30)
@given(sequences())
def test_every_message_of_any_legal_sequence_is_read_back_from_every_channel(history):
    for number, content in enumerate(history, start=1):
        text = neam.render(content, number=number, issued_at=ISSUED_AT)
        cap = as_cap(content, number, text)
        from_text = read(text)
        for message in (from_text, read(as_gts([text])), read(cap)):
            assert_says(message, content, number)
            assert (identity(message), details(message)) == (
                identity(from_text),
                details(from_text),
            )
            assert message.retracts == content.retracts
        assert_says(read(re.sub("BulletinText", "Other", cap)), content, number)
        assert [(area.wording, area.name) for area in from_text.areas] == [
            (each.type_line, typed(name))
            for each in neam.statements(content)
            for name in each.names
        ]
        assert [(each.name, each.time, each.amplitude_m) for each in from_text.gauges] == [
            (typed(each.gauge), minute(each.time), each.amplitude_m if each.shows_tsunami else None)
            for each in content.measurements
        ]
        assert {(each.latitude, each.longitude) for each in from_text.points} <= {
            (each.latitude, each.longitude) for each in content.points
        }
        assert (
            not content.earthquake or from_text.earthquake.depth_km == content.earthquake.depth_km
        )
        assert [w for w in from_text.warnings if not re.search("depth|epicentre", w)] == []


@settings(max_examples=10)
@given(st.lists(NAMES, min_size=25, max_size=40), st.integers(3800, 4200), st.randoms())
def test_a_split_message_is_read_back_whole_in_any_order(names, room, random):
    points = [events.point(f"{n} {name}", "GR", Level.WATCH, n) for n, name in enumerate(names)]
    [content] = events.issue(events.situation(points=points), Kind.INITIAL).history
    parts = split(content, number=1, issued_at=ISSUED_AT, room=room, size=formats.octets)
    random.shuffle(parts)
    message = read(as_gts(parts))

    assert_says(message, content, 1)
    assert (message.heading, message.parts, message.warnings) == (HEADING, len(parts), ())
    assert f"sent in {len(parts)} parts" in read(parts[0]).warnings[0]
