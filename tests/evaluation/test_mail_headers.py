import io
import json
import textwrap
from datetime import UTC, datetime

import pytest
from django.core.management import call_command
from hypothesis import given
from hypothesis import strategies as st

from common.errors import InputError
from evaluation.mail_headers import read_mail
from tests.reference import reference_file

MAIL = """\
Delivered-To: person@noa.example
Received: from mx.noa.example (mx.noa.example [192.0.2.3])
\tby store.noa.example (Postfix) with ESMTP id C3
\tfor <person@noa.example>; Tue, 22 May 2012 11:31:59 +0300 (EEST)
X-Received: by other.example; Tue, 22 May 2012 01:00:00 -0700
Received: from out.alpha.example (authenticated by relay)
\tby mx.noa.example (Postfix) with ESMTPS id B2
\tfor <duty@noa.example>; Tue, 22 May 2012 08:31:55 +0000
Received: by out.alpha.example (Postfix, from userid 33)
\tid A1; Tue, 22 May 2012 10:31:49 +0200
DKIM-Signature: v=1; h=From: To: Subject: Date: Message-ID; b=abc
Date: Tue, 22 May 2012 08:31:47 +0000
To: duty@noa.example
Subject: =?utf-8?q?TSUNAMI_COMMUNICATION_TEST_=E2=80=93_001?=
Message-ID: <one@alpha.example>

Received: by quoted.example; Tue, 22 May 2012 09:00:00 +0000
"""


def at(minute, second):
    return datetime(2012, 5, 22, 8, minute, second, tzinfo=UTC)


def with_clocks(written, *servers):
    lines = [
        f"Received: by s{n}.example; 22 May 2012 {clock} +0000" for n, clock in enumerate(servers)
    ]
    return read_mail("\n".join([*reversed(lines), f"Date: 22 May 2012 {written} +0000"]).encode())


def test_a_mail_gives_its_way_oldest_first():
    trace = read_mail(MAIL.encode())

    assert [(hop.host, hop.time, hop.clock_suspect) for hop in trace.hops] == [
        ("out.alpha.example", at(31, 49), False),
        ("mx.noa.example", at(31, 55), False),
        ("store.noa.example", at(31, 59), False),
    ]
    assert (trace.sent_at, trace.received_at, trace.seconds) == (at(31, 47), at(31, 59), 12)
    assert (trace.message_id, trace.recipient) == ("<one@alpha.example>", "duty@noa.example")
    assert (trace.subject, trace.warnings) == ("TSUNAMI COMMUNICATION TEST – 001", ())


PASTED = {
    "without indentation": MAIL.replace("\t", ""),
    "unfolded": MAIL.replace("\n\t", " "),
    "on one line": " ".join(MAIL.partition("DKIM")[0].split()) + MAIL[MAIL.index("\nDate") :],
    "with doubled line breaks": MAIL.replace("\n", "\n\n"),
    "with a gap": MAIL.replace("\nX-Received", "\n\nX-Received"),
    "quoted": textwrap.indent(MAIL, "> ", lambda line: True),
    "indented": textwrap.indent(MAIL, "    "),
    "with unbreakable spaces": MAIL.replace("\t", "\xa0\xa0"),
    "below a webmail's summary": f"Original Message\nSubject: Other\nDate: today\n\n{MAIL}",
    "from Outlook": f"Microsoft Mail Internet Headers Version 2.0\n{MAIL}".replace("\n", "\r\n"),
    "fetched hours later": f"From - Tue May 22 15:47:03 2012\n{MAIL}",
}


@pytest.mark.parametrize("way", PASTED)
def test_pasted_headers_read_like_the_file(way):
    assert read_mail(PASTED[way].encode()) == read_mail(MAIL.encode())


@pytest.mark.parametrize(
    "stamp",
    [
        "22 May 2012 08:31:59 -0000",
        "Tue, 22 May 12 10:31:59 CEST",
        "Tue, 22 May 2012 14:01:59 +05:30 (IST)",
        "Tue, 22 May 2012 10:31:59 GMT+2",
        "Tue, 22 May 2012 09:31:59 +0100 (WEST",
        "Tue, 22 May 2012 04:31:59 (EDT)",
        "Tue May 22 11:31:59 EEST 2012",
        "2012-05-22 08:31:59.000000000 +0000 UTC m=+12.5",
    ],
)
def test_any_spelling_of_a_zone_is_read(stamp):
    trace = read_mail(f"Received: by a.example; {stamp}\nDate: 22 May 2012 08:31 GMT".encode())

    assert (trace.received_at, trace.warnings) == (at(31, 59), ())


def test_the_date_may_stand_above_the_only_server():
    trace = read_mail(b"Date: 22 May 2012 08:31 GMT\nReceived: by a.example; 22 May 2012 08:32 GMT")

    assert trace.seconds == 60


def test_an_ambiguous_zone_is_inferred_and_said_to_be():
    trace = read_mail(MAIL.replace("11:31:59 +0300 (EEST)", "14:01:59 IST").encode())

    assert trace.received_at == at(31, 59)
    assert "time zone of store.noa.example is unclear" in trace.warnings[0]


@pytest.mark.parametrize(
    ("clocks", "suspects", "seconds"),
    [
        (("08:31:00", "08:31:05", "08:29:00", "08:31:20"), ["s1.example"], 20),
        (("08:31:00", "08:31:05", "08:40:00", "08:31:20"), ["s1.example"], 20),
        (("08:31:00", "08:31:05", "08:31:10", "08:20:00"), ["s2.example"], 10),
        (("08:36:00", "08:31:05", "08:31:10", "08:31:20"), [], 15),
        (("08:31:00", "08:31:05", "08:31:04", "08:50:00"), [], 1140),
        (("08:31:00", "08:30:00"), ["s0.example"], -60),
    ],
)
def test_a_wrong_clock_is_blamed_on_its_own_server(clocks, suspects, seconds):
    trace = with_clocks(*clocks)

    assert [hop.host for hop in trace.hops if hop.clock_suspect] == suspects
    assert trace.seconds == seconds


def test_a_last_server_whole_hours_ahead_is_queried():
    assert "time zone" in with_clocks("08:31:00", "08:31:05", "10:31:09").warnings[0]


def test_the_manual_s_example_gives_the_manual_s_answer():
    text = reference_file(
        "standards/neam-communication-test-manual-and-report-2012.txt"
    ).read_text()
    start = text.index("From ???@???")

    trace = read_mail(text[start : text.index("```", start)].encode())

    assert trace.seconds == 51
    assert [hop.clock_suspect for hop in trace.hops] == [False, False, False, True, False]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "no text"),
        (b"From: a@alpha.example\nDate: 22 May 2012 08:31 GMT\n\nHello", "no “Received:” line"),
        (b"Received: by a.example; 31 Feb 2012 08:31:00 +0000", "readable time"),
        (b"\xd0\xcf\x11\xe0", "Outlook"),
        (b"Received: by a.example\n" * 200, "one mail"),
    ],
)
def test_what_is_not_a_received_mail_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_mail(data)


@given(st.integers(0, len(MAIL)), st.integers(0, 400), st.text(max_size=5))
def test_damaged_headers_are_read_or_refused(start, length, insert):
    try:
        outcome = read_mail((MAIL[:start] + insert + MAIL[start + length :]).encode()).hops
    except InputError as error:
        outcome = str(error)

    assert outcome


def test_the_command_prints_the_way(tmp_path):
    (tmp_path / "test.eml").write_text(MAIL, "utf-16")
    document, words = io.StringIO(), io.StringIO()

    call_command("read", "mail", str(tmp_path / "test.eml"), "--json", stdout=document)
    call_command("read", "mail", str(tmp_path / "test.eml"), stdout=words)

    read = json.loads(document.getvalue())
    assert (read["received_at"], read["seconds"]) == ("2012-05-22T08:31:59Z", 12)
    assert read["hops"][0].keys() == {"host", "time", "clock_suspect"}
    assert "after 12 s" in words.getvalue()


def test_a_wrong_clock_at_one_end_is_said_to_make_the_seconds_unusable():
    trace = read_mail(
        b"Received: from a.example by b.example; Tue, 22 May 2012 08:26:00 +0000\n"
        b"Date: Tue, 22 May 2012 08:31:00 +0000\n"
    )

    assert "seconds cannot be used" in trace.warnings[-1]
