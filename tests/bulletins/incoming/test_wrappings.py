import json
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given
from hypothesis import strategies as st

from bulletins.incoming.reading import MAX_BYTES
from common.errors import InputError
from dissemination.channels.gts.formats import BulletinFile, envelope
from tests.bulletins.incoming.messages import CAP, NEWER_PTWC, OLDER_PTWC, items, mailed, neam, read

HEADING = "WEMM40 ZZZZ 301157 RRA"
ENVELOPE = envelope(7, HEADING, neam())


@pytest.mark.parametrize(
    ("data", "heading"),
    [
        (ENVELOPE, HEADING),
        (ENVELOPE.encode("utf-16"), HEADING),
        (BulletinFile("name", (ENVELOPE,)).data, HEADING),
        (f"ZCZC 007\n{HEADING}\n{neam()}NNNN", HEADING),
        (mailed("See the file.", attachment=ENVELOPE), HEADING),
        (mailed(neam(), "TSUNAMI MESSAGE NUMBER 001", cte="base64"), None),
        (mailed(neam(), cte="quoted-printable", attachment=neam()), None),
        (mailed(neam().replace("\n", "<br>"), subtype="html"), None),
        (mailed("> " + neam().replace("\n", "\n> ")), None),
        (f"From: a@centre.example\nSubject: TSUNAMI MESSAGE NUMBER 009\n{neam()}", None),
        (f"{neam()}END OF TSUNAMI MESSAGE NUMBER 001", None),
        (neam().replace("IRELAND", "\x1b[32mIRELAND\x1b[0m\0"), None),
        (neam().replace("\n", "\r").encode("utf-8-sig"), None),
    ],
)
def test_a_message_reads_the_same_in_any_wrapping(data, heading):
    assert read(data) == replace(read(neam()), heading=heading)


def test_an_envelope_without_its_end_is_pointed_out():
    assert read(ENVELOPE[:-1]).warnings == ("Its GTS envelope has no end, so it may be cut short.",)


def test_a_damaged_character_is_pointed_out():
    data = CAP.replace("Samos", "Sámos").encode().replace(b"Centre", b"Centr\xe9")

    assert read(data).warnings == ("Some of its characters were damaged on the way.",)


def test_each_message_of_a_log_keeps_its_own_heading_and_mode():
    found = items(f"{neam()}\n012\n{HEADING}\n** EXERCISE **\n{neam(number=2)}{neam(number=3)}")

    assert [(i.message.number, i.message.heading, i.mode) for i in found] == [
        (1, None, "live"),
        (2, HEADING, "exercise"),
        (3, None, "live"),
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b" \n", "empty"), (b"x" * MAX_BYTES + b"x", "large")],
    ids=["empty", "large"],
)
def test_only_an_empty_or_oversized_file_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        items(data)


@given(
    st.sampled_from([ENVELOPE, OLDER_PTWC, NEWER_PTWC, CAP, mailed(neam()).decode()]),
    st.lists(
        st.tuples(st.integers(20, 1000), st.integers(0, 30), st.binary(max_size=4)), max_size=5
    ),
)
def test_no_damage_makes_the_reader_fail(text, damages):
    data = text.encode()
    for place, length, junk in damages:
        data = data[:place] + junk + data[place + length :]

    assert all(bool(item.message) != bool(item.problem) for item in items(data))


def test_the_command_prints_the_agreed_keys(tmp_path, capsys):
    (path := tmp_path / "message").write_text(ENVELOPE + neam(number=2))
    call_command("read", "message", str(path), "--json")
    document = json.loads(capsys.readouterr().out)
    call_command("read", "message", str(path))

    assert (document["heading"], document["number"], document["mode"]) == (HEADING, 1, "live")
    assert document["issued_at"] == "2020-10-30T11:57:00Z"
    assert document["earthquake"]["time"] == "2020-10-30T11:51:00Z"
    assert document["levels"] == {"FR": "watch", "GR": "watch", "IE": "information"}
    assert document["points"][0]["arrival"] == "2020-10-30T12:10:00Z"
    assert "holds 2 messages" in document["warnings"][0]
    assert [each["number"] for each in document["further"]] == [2]
    assert "FR FRANCE (ATLANTIC)" in capsys.readouterr().out


def test_the_command_names_what_it_cannot_read(tmp_path):
    (path := tmp_path / "message").write_text("Good morning")

    with pytest.raises(CommandError, match="not NEAM text, a PTWC message or CAP"):
        call_command("read", "message", str(path))
