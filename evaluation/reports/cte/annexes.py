"""The letters, the messages, every time behind the figures, and the terms."""

import re
from datetime import datetime

from contacts.channels import Channel
from evaluation.figures.durations import duration
from evaluation.figures.rows import Row, seconds_between
from evaluation.reports.cte.facts import Facts, Sent
from evaluation.reports.cte.phrases import NO_INFORMATION, channel_name, clock, counted, day, listed
from evaluation.reports.document import Column, Listing, Outline

_CONTROLS = re.compile(r"[\0-\x09\x0b-\x1f]")  # A telegraph envelope, which no font can print.
_TERMS = {
    "TS0": "When the provider's operator set the test off.",
    "TS1": "For the provider, when the message was handed over to a channel. For a recipient, "
    "when its equipment received the message.",
    "TS2": "When a person at the recipient had read the message.",
    "TSE": "When the last attempt at sending ended.",
    "Delivered": "The next system took the message, or the fax call succeeded.",
    "Reported on": "It is known whether the message arrived at this address.",
    "Received": "The recipient, or its equipment, confirmed that the message arrived.",
    "Latency": "From the hand-over to the reception. A fax's runs from the start of its own call, "
    "unless it says otherwise.",
    "Measured": "Recorded by the portal, or read from a mail's headers.",
    "Reported": "Given by a person.",
    "In doubt": "A time before the sending, or one that looks like local time. It counts as a "
    "reception, but in no latency.",
}
_ACRONYMS = {
    "AFTN": "Aeronautical Fixed Telecommunication Network",
    "GTS": "Global Telecommunication System of the World Meteorological Organization (WMO)",
    "IOC": "Intergovernmental Oceanographic Commission of UNESCO",
    "SMS": "Short Message Service",
    "TNC": "Tsunami National Contact",
    "TWFP": "Tsunami Warning Focal Point",
    "UTC": "Coordinated Universal Time",
    "WIS2": "WMO Information System 2.0",
}


def write(out: Outline, facts: Facts) -> None:
    if facts.letters:
        out.section("announcements", "Announcements", is_annex=True)
        for letter in facts.letters:
            out.heading(f"{letter.title}, {day(letter.at)}")
            out.add(Listing(letter.text, is_fixed_width=False))
    if facts.messages:
        out.section("messages", "The test message", is_annex=True)
        for message in facts.messages:
            _message(out, message, facts.messages[0])
    if answers := _provider_answers(facts):
        out.section("provider", "The provider's questionnaire", is_annex=True)
        out.table("The provider's answers", [Column("Question", 40), Column("Answer")], answers)
    _replies(out, facts)
    _receptions(out, facts)
    out.section("terms", "Terms and acronyms", is_annex=True)
    terms = [*_TERMS.items(), *sorted({**_ACRONYMS, **facts.practice.terms}.items())]
    out.table("Terms and acronyms", [Column("Term", 16), Column("Meaning")], terms)


def _message(out: Outline, message: Sent, first: Sent) -> None:
    """A message that mostly repeats the first is given by its differences."""
    out.heading(message.title)
    text, model = (_CONTROLS.sub("", each.text).strip() for each in (message, first))
    added, dropped = _lines_missing(text, model), _lines_missing(model, text)
    if message is first or 2 * len(added + dropped) > len(text):
        out.add(Listing(text))
        return
    way = first.title.removeprefix("By ")
    out.say(f"Apart from its layout, this was the same as the message by {way}.")
    for words, lines in (("It added:", added), ("It left out:", dropped)):
        if lines:
            out.say(words)
            out.add(Listing(lines))


def _lines_missing(text: str, other: str) -> str:
    """Channels break lines at different widths, and some have only capitals."""
    flat = " ".join(other.upper().split())
    return "\n".join(
        line for line in text.splitlines() if " ".join(line.upper().split()) not in flat
    )


def _provider_answers(facts: Facts) -> list[tuple[str, str]]:
    return [
        (question, f"Yes. {_problems(facts)}" if (key, said) == ("had_errors", "Yes") else said)
        for key, (question, said) in facts.provider_answers.items()
        if key != "story"
    ]


def _problems(facts: Facts) -> str:
    rows = facts.results.rows
    numbers = {
        "could not be delivered": sum(not (row.delivered or row.is_pending) for row in rows),
        "needed more than one attempt": sum(r.delivered and (r.attempts or 0) > 1 for r in rows),
    }
    found = listed(f"{counted(n, 'message')} {fate}" for fate, n in numbers.items() if n)
    withheld = "The provider's full account may name addresses, and is not published."
    return f"{found}. {withheld}" if found else withheld


def _replies(out: Outline, facts: Facts) -> None:
    ts0, agencies = facts.results.test.ts0, facts.results.agencies
    out.section("replies", "Times of reply", is_annex=True)
    columns = [Column("Country"), Column("Agency")]
    columns += [Column("Acknowledged", 16, True), Column("After TS0", 14, True)]
    columns += [Column("Questionnaire", 16, True), Column("After TS0", 14, True)]
    missing = "awaited" if facts.is_interim else "not returned"
    shown = [0, 1, 4, 5] if facts.is_imported else range(len(columns))
    rows = [
        (
            *(each.country or "International", each.agency, *_timed(each.acknowledged_at, ts0)),
            *(
                _timed(each.answered_at, ts0)
                if each.answered_at
                else ("returned" if each.answered else missing, NO_INFORMATION)
            ),
        )
        for each in agencies
    ]
    out.table(
        "When each agency replied (UTC)",
        [columns[n] for n in shown],
        ([row[n] for n in shown] for row in rows),
    )


def _timed(moment: datetime | None, ts0: datetime | None) -> tuple[str, str]:
    return clock(moment, ts0), duration(seconds_between(ts0, moment))


def _receptions(out: Outline, facts: Facts) -> None:
    results, ts0 = facts.results, facts.results.test.ts0
    out.section("times", "Times of reception", is_annex=True)
    out.say(
        "Each line is one address, named by its place in the agency's list. Times are UTC.",
        "(M) marks a measured reception, and (R) a reported one.",
        "“Sent” is when the successful attempt began. A fax's latency runs from then, "
        "and any other from the hand-over.",
    )
    for channel in results.channels:
        out.heading(channel.label)
        is_fax = channel.channel == Channel.FAX
        out.table(
            f"Sending and reception by {channel_name(channel.channel)}",
            [
                *(Column("Agency"), Column("Address", 12), *[Column("Calls", 6, True)] * is_fax),
                *[Column("Hand-over", 12, True)] * (not is_fax),
                *(Column("Sent", 12, True), Column("Received", 16, True)),
                *(Column("Read", 12, True), Column("Latency", 12, True)),
            ],
            [
                (
                    f"{row.country}, {row.agency}" if row.country else row.agency,
                    *(row.address, *[row.attempts or NO_INFORMATION] * is_fax),
                    *[clock(row.handed_over_at, ts0)] * (not is_fax),
                    *(_sending(row, ts0), _reception(row, ts0), clock(row.read_at, ts0)),
                    "in doubt" if row.doubt else duration(row.latency_s),
                )
                for row in results.rows
                if row.channel == channel.channel
            ],
        )


def _sending(row: Row, ts0: datetime | None) -> str:
    if not row.delivered:
        return "pending" if row.is_pending else "failed"
    sent_at = row.sent_at or row.handed_over_at
    return clock(sent_at, ts0) if sent_at else "yes"


def _reception(row: Row, ts0: datetime | None) -> str:
    if row.received is None:
        return NO_INFORMATION
    shown = clock(row.received_at, ts0) if row.received_at else "yes" if row.received else "no"
    return f"{shown} ({row.reception_basis[0].upper()})"
