import re
from datetime import UTC, datetime
from uuid import uuid4

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.modes import Mode
from dissemination.channels import aftn
from dissemination.channels.aftn.formats import texts
from dissemination.channels.contract import Parcel, PermanentError, SettingsError
from tests.dissemination.scenes import SENDER


def send(folder, options="", **changes):
    values = {
        "reference": uuid4(),
        "serial": 7,
        "mode": Mode.LIVE,
        "sender": SENDER,
        "address": "ZZZZAAAX",
        "subject": "HELLO",
        "parts": ("ONE\nTWO\n",),
        "created_at": datetime(2020, 10, 30, 12, 0, tzinfo=UTC),
    }
    transport = aftn.transport(f"{folder.as_uri()}?originator=zzzzyyyx{options}")
    transport.send(Parcel(**values | changes))
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_message_has_priority_addressee_origin_and_text(tmp_path):
    frame = b"\x01\r\nFF ZZZZAAAX\r\n301200 ZZZZYYYX\r\n\x02ONE\r\nTWO\r\n\x0b\x03"
    assert send(tmp_path) == send(tmp_path) == {"0000000007-ZZZZAAAX-001.txt": frame}


@pytest.mark.parametrize(
    ("mode", "priority"), [(Mode.LIVE, b"DD"), (Mode.EXERCISE, b"GG"), (Mode.TEST, b"GG")]
)
def test_only_live_messages_take_the_chosen_priority(tmp_path, mode, priority):
    (data,) = send(tmp_path, "&priority=DD", mode=mode).values()
    assert data.split()[1] == priority


@pytest.mark.parametrize(
    "change", [{"address": "ZZZZ/AAA"}, {"parts": ("OK\n", "A\x03\n")}, {"parts": ("A\n" * 601,)}]
)
def test_what_the_network_cannot_carry_fails_for_good_and_leaves_no_file(tmp_path, change):
    with pytest.raises(PermanentError):
        send(tmp_path, **change)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("options", "words"), [("", "originator"), ("originator=ZZZZYYYX&priority=SS", "DD, FF, GG")]
)
def test_a_wrong_option_is_named(tmp_path, options, words):
    with pytest.raises(SettingsError, match=words):
        aftn.transport(f"{tmp_path.as_uri()}?{options}")


def test_a_mailbox_can_still_be_read():
    spelled = texts("EMAIL - ON_DUTY@A.EXAMPLE\n", caption="")
    assert spelled == ["EMAIL - ON(UNDERSCORE)DUTY(AT)A.EXAMPLE\n"]


def test_a_long_text_goes_in_marked_parts_that_keep_a_row_together():
    rows = [f"PLACE {number}\n{'':32} {number}\n" for number in range(100)]
    parts = texts("".join(rows), caption="TITLE")
    endings = [part.splitlines()[-1] for part in parts]
    assert endings == ["//END PART 01//", "//END PART 02//", "//END PART 03/03//"]
    assert all(part.startswith("TITLE\n(CONTINUED)\nPLACE") for part in parts[1:])
    assert re.sub(r"//END.*\n(TITLE\n.*\n)?", "", "".join(parts)) == "".join(rows)


AWKWARD = st.sampled_from(["NN", "ZC", ",;", "&:", "//END PART 01//", "\x03", "\n", "@" * 40, " "])


@given(st.lists(AWKWARD | st.text(max_size=30), min_size=1).map("".join), st.integers(1, 40))
def test_any_text_stays_text_within_the_limits(text, times):
    parts = texts(f"{text}\n" * times, caption="TITLE")
    for part in parts:
        assert len(part.replace("\n", "\r\n")) <= 1800
        assert re.fullmatch(r"([A-Z0-9 ?:().,'=/+-]{0,69}\n)+", part)
        assert not re.search(r"NNNN|ZCZC|,,,,|\+:\+:", part)
        assert part.count("//END PART") == (len(parts) > 1)
