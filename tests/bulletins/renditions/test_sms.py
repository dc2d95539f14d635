import re
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bulletins import drafting
from bulletins.content import Kind
from bulletins.regions.neam import sms
from bulletins.renditions import sms as rendition
from bulletins.renditions.edition import Edition
from common.modes import Mode
from dissemination.channels.sms import gsm7
from tests.bulletins.neam.events import (
    ADVISORY,
    INFORMATION,
    ISSUER,
    WATCH,
    assessment,
    communication_test,
    issue,
    situation,
)
from tests.bulletins.scenes import alert, issue_next, open_samos

NOW = datetime(2014, 10, 29, 14, 8, tzinfo=UTC)
COASTS = (  # noqa: SIM905
    "AL BA BE BG CY DE DK DZ EE EG ES FI FR GB GE GR HR IE IL IS IT LB LT LV LY MA MC ME MR MT NL "
    "NO PL PT RO RU SE SI SY TN TR UA"
).split()


def parts(event):
    """Message 001 went out at 1301Z, 002 at 1302Z, and so on."""
    content, last = event.history[-1], len(event.history)
    withdrawn = [NOW.replace(hour=13, minute=n) for n in range(content.retracts or last, last)]
    return sms.render(content, issued_at=NOW, withdrawn=withdrawn)


def gist(event):
    """What stands between the provider and the time."""
    return re.search(r"NEAMTWS-EXA;(.*?);( 1408Z|\(CONTINUES)", parts(event)[0])[1]


def crete(mode):
    levels = dict.fromkeys(["TR", "AL", "EG", "GR", "IL", "IT", "LB", "LY"], WATCH)
    levels |= dict.fromkeys(["CY", "PS", "SY"], ADVISORY) | {"BE": INFORMATION}
    figures = {"magnitude": 8.5, "latitude": 35.2, "longitude": 23.2, "depth_km": 22.5}
    event = situation(
        mode=mode,
        issuer=replace(ISSUER, short_name="NOA"),
        assessment=assessment(levels, location="Western Crete, Greece", **figures),
    )
    return issue(event, Kind.INITIAL)


def test_the_manuals_example_comes_out_to_the_letter():
    assert parts(crete(Mode.EXERCISE)) == [
        "*TEST*TSUNAMI EXERCISE MSG;NEAMTWS-NOA;WATCH:AL EG GR IL IT LB LY TR;ADVISORY:CY GZ SY; "
        "1408Z 29OCT2014;EQ Mw8.5;W CRETE GREECE;35.20N;23.20E;22.5KM*TEST*"
    ]


def test_a_live_message_only_drops_the_marks():
    (exercise,) = parts(crete(Mode.EXERCISE))

    assert parts(crete(Mode.LIVE)) == [exercise.replace("*TEST*", "").replace("EXERCISE ", "")]


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        (Kind.ONGOING, "UPDATE;WATCH:GR;ADVISORY:IT"),
        (Kind.END, "END OF ALERT;WATCH ENDED:GR;ADVISORY ENDED:IT"),
        (Kind.CANCELLATION, "CANCELLATION;WATCH CANCELLED:GR;ADVISORY CANCELLED:IT"),
    ],
)
def test_a_later_message_says_first_what_it_is(kind, expected):
    assert gist(issue(situation(), Kind.INITIAL, kind)) == expected


def test_information_is_no_alert():
    assert gist(issue(situation({"GR": INFORMATION}), Kind.INFORMATION)) == "INFORMATION:NO ALERT"


def test_a_lowered_or_lifted_country_is_told_so():
    event = issue(situation({"GR": WATCH, "TR": WATCH, "IT": ADVISORY}), Kind.INITIAL)

    event = issue(replace(event, overrides={"TR": ADVISORY, "IT": INFORMATION}), Kind.ONGOING)

    assert gist(event) == "UPDATE;WATCH:GR;LOWERED TO ADVISORY:TR;ADVISORY CANCELLED:IT"


def test_a_country_is_not_told_of_an_end_while_its_other_coast_is_under_alert():
    event = issue(situation({"FR:atlantic": WATCH, "FR:mediterranean": ADVISORY}), Kind.INITIAL)
    assert gist(event) == "WATCH:FR"

    event = issue(replace(event, overrides={"FR:atlantic": INFORMATION}), Kind.ONGOING)

    assert gist(event) == "UPDATE;LOWERED TO ADVISORY:FR"


def test_a_retraction_says_what_is_withdrawn_and_what_stands():
    event = issue(situation(), Kind.INITIAL, Kind.CANCELLATION)
    first = issue(situation(), Kind.INITIAL)

    assert gist(issue(first, Kind.RETRACTION, retracts=1)) == (
        "RETRACTION;MSG OF 1301Z 29OCT2014 SENT IN ERROR;NO ALERT IN EFFECT;"
        "WATCH CANCELLED:GR;ADVISORY CANCELLED:IT"
    )
    assert gist(issue(event, Kind.RETRACTION, retracts=2)) == (
        "RETRACTION;MSG OF 1302Z 29OCT2014 SENT IN ERROR;WATCH IN EFFECT:GR;ADVISORY IN EFFECT:IT"
    )
    assert "MSG OF 1301Z 29OCT2014 AND ALL LATER SENT IN ERROR" in gist(
        issue(event, Kind.RETRACTION, retracts=1)
    )


@pytest.mark.parametrize("countries", [{}, {"GR": "Greece"}])
def test_a_communication_test_names_the_reply_address_and_can_be_retracted(countries):
    event = issue(communication_test(countries=countries), Kind.TEST)

    assert parts(event) == [
        "*TEST*TSUNAMI COMMUNICATION TEST MSG;NEAMTWS-EXA; 1408Z 29OCT2014;"
        "REPLY TO:DUTY@EXAMPLE.ORG*TEST*"
    ]
    assert (
        gist(issue(event, Kind.RETRACTION, retracts=1))
        == "RETRACTION;MSG OF 1301Z 29OCT2014 SENT IN ERROR"
    )


def test_another_scale_is_not_called_moment_magnitude():
    event = situation(assessment=assessment({"GR": WATCH}, magnitude_type="mb", longitude=-9.5))

    assert "EQ M7.0;DODECANESE ISLANDS GREECE;37.90N;9.50W" in parts(issue(event, Kind.INITIAL))[0]


def assert_well_formed(texts, mode):
    assert all(map(gsm7.fits, texts))
    assert [text.count("(CONTINUES)") for text in texts] == [1] * (len(texts) - 1) + [0]
    assert all(text.endswith("(CONTINUES)") for text in texts[:-1])
    assert all(text.startswith("(CONTINUED)") for text in texts[1:])
    assert all(("*TEST*" in text) == (mode != Mode.LIVE) for text in texts)
    if mode == Mode.EXERCISE:
        assert all("EXERCISE" in text for text in texts)
    if len(texts) > 1:
        assert texts[-1].endswith(";END OF MSG" if mode == Mode.LIVE else ";END OF MSG; *TEST*")


TYPED = st.lists(
    st.text() | st.sampled_from([";WATCH:XX", "*TEST*", "(CONTINUES)", "{€}" * 30, "W" * 200])
).map("".join)


@given(
    levels=st.lists(st.sampled_from([WATCH, ADVISORY]), min_size=1, max_size=len(COASTS)),
    everywhere=st.booleans(),
    mode=st.sampled_from([Mode.LIVE, Mode.EXERCISE]),
    closed=st.booleans(),
    location=TYPED,
    name=TYPED,
)
def test_whatever_is_typed_each_country_stands_once_under_its_own_label(
    levels, everywhere, mode, closed, location, name
):
    levels = dict(zip(COASTS, levels * len(COASTS) if everywhere else levels, strict=False))
    event = situation(
        mode=mode,
        issuer=replace(ISSUER, short_name=name),
        assessment=assessment(levels, location=location),
    )

    texts = parts(issue(event, Kind.INITIAL, *[Kind.END] * closed))

    assert_well_formed(texts, mode)
    lists = [found for text in texts for found in re.findall(r"([A-Z ]+):([A-Z ]+);", text)]
    assert sorted((code, label) for label, codes in lists for code in codes.split()) == [
        (code, level.upper() + " ENDED" * closed) for code, level in levels.items()
    ]


@given(TYPED)
def test_any_reply_address_keeps_a_test_well_formed(address):
    event = communication_test(issuer=replace(ISSUER, reply_email=address + "@example.org"))

    assert_well_formed(parts(issue(event, Kind.TEST)), Mode.TEST)


def test_a_draft_can_be_previewed_without_touching_the_database(
    registry, django_assert_num_queries
):
    edition = Edition.of(drafting.draft(open_samos(registry), registry.operator), NOW)

    with django_assert_num_queries(0):
        texts = rendition.parts(edition)

    assert re.match(r"TSUNAMI MSG;NEAMTWS-ALPHA;WATCH:[A-Z ]*GR", texts[0])


def test_a_retraction_names_the_time_that_the_withdrawn_sms_carried(registry, time_machine):
    time_machine.move_to(NOW.replace(hour=13, minute=50), tick=False)
    event = alert(registry).event
    time_machine.move_to(NOW.replace(hour=13, minute=55), tick=False)
    issue_next(event, registry.operator)

    draft = drafting.draft(event, registry.operator, Kind.RETRACTION)

    assert ";MSG OF 1355Z 29OCT2014 SENT IN ERROR;" in rendition.parts(Edition.of(draft, NOW))[0]
