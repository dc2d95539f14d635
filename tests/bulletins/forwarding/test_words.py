import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bulletins.forwarding.marking import Words, check_looks_real, mark, split_sms
from bulletins.forwarding.reading import Entry, read_list
from common.errors import InputError
from common.modes import Mode
from dissemination.channels.sms import lengths
from dissemination.parcels import OWN_LINK

LINK = "https://portal.example/f/abcdefghjkmnpq/"


@settings(max_examples=25)
@given(st.text("ab €{ τσ تس ภั🌊", min_size=1, max_size=180).map(str.split).filter(bool))
def test_every_sms_fits_is_marked_and_no_letter_is_lost(words):
    text = " ".join(words)

    parts = split_sms(text, "EXERCISE", len(LINK))

    assert all(lengths.fits(part.replace(OWN_LINK, LINK)) for part in parts)
    assert all(part.startswith("EXERCISE ") for part in parts)
    assert OWN_LINK in parts[-1]
    kept = "".join(parts).replace("Acknowledge:", "")
    assert [c for c in kept if c in "".join(words)] == list("".join(words))


def test_an_sms_that_would_take_too_many_messages_is_refused():
    with pytest.raises(InputError, match="Shorten it to 9"):
        split_sms("τσουνάμι " * 100, "", len(LINK))


def test_an_exercise_is_marked_whatever_was_written_and_a_live_message_is_not():
    words = Words(subject="Τσουνάμι", text="Εκκένωση")

    played, real = (mark(words, mode, link_length=40) for mode in (Mode.EXERCISE, Mode.LIVE))

    assert played.subject == "EXERCISE: Τσουνάμι"
    assert played.text.startswith("EXERCISE")
    assert played.text.endswith("NOT A REAL EVENT")
    assert (real.subject, real.text, real.sms) == ("Τσουνάμι", "Εκκένωση", [f"Τσουνάμι {OWN_LINK}"])


def test_the_word_further_on_in_an_sms_does_not_count_as_its_mark():
    assert split_sms("NO EXERCISE", "EXERCISE", 40) == [f"EXERCISE NO EXERCISE {OWN_LINK}"]


def test_a_real_message_may_say_exercise_only_where_the_bulletin_did():
    words = Words(subject="Watch", text="EXERCISE CAUTION")

    check_looks_real(words, "PLEASE EXERCISE CAUTION")
    with pytest.raises(InputError, match="real event"):
        check_looks_real(words, "A WATCH")


def test_a_list_is_read_as_a_spreadsheet_saves_it():
    text = "Duty list\n\nAuthority;E-Mail;Mobile\nΛιμάνι;a@port.example;07700 900001\n"
    text += "Λιμάνι;b@port.example;\n"

    assert read_list(text.encode("utf-16"), "GB") == [
        Entry(
            "Λιμάνι",
            {"email": ["a@port.example", "b@port.example"], "sms": ["+447700900001"], "fax": []},
        )
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,email\nPort,a@port.example\nFire,nonsense\n", "Nothing was imported.\nLine 3"),
        ("name,email\nPort,\n", "has no e-mail address"),
        ("name,pager\nPort,1\n", "no column for email, sms or fax"),
        ("name,email\n", "has 0 rows"),
    ],
)
def test_a_bad_list_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_list(text.encode(), "GR")
