"""The summary, the introduction, who took part, and the story book."""

from collections.abc import Iterator
from datetime import datetime

from common import base_map, country_map
from common.country_map import Group
from common.country_places import PLACES
from contacts.channels import Channel
from evaluation.figures.durations import duration
from evaluation.figures.rows import seconds_between
from evaluation.figures.tree import ChannelFigures, Results, Spread
from evaluation.reports.cte import website
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.issues import SLOW_SECONDS
from evaluation.reports.cte.phrases import (
    NO_INFORMATION,
    channel_name,
    clock,
    counted,
    day,
    listed,
    percent,
    share,
    within,
)
from evaluation.reports.document import Column, Highlights, Item, Items, Outline, Text

_FAX_NOTE = (
    "A fax's latency runs from the start of its own call. The figure in brackets includes the "
    "wait for a line. "
)


def summary(out: Outline, facts: Facts, issues: list[Text]) -> None:
    results = facts.results
    test, taking_part, response = results.test, results.participation, results.response
    assert test.ts0 is not None
    out.section("summary", "Summary")
    first = results.first_messages.latency
    numbers = {
        "countries on the list": str(taking_part.countries.value),
        "of messages delivered": percent(taking_part.messages),
        "median time to a country's first message": duration(first.median_s),
        "of agencies answered" + " so far" * facts.is_interim: percent(response.agencies_answered),
    }
    out.add(Highlights([Item(number, label) for label, number in numbers.items()]))
    pending = sum(row.is_pending for row in results.rows)
    channels = listed(channel_name(each.channel) for each in results.channels)
    out.say(
        f"On {day(test.ts0)} at {clock(test.ts0)} UTC, {test.provider} sent a test message to "
        f"{counted(taking_part.agencies.value, 'agency', 'agencies')} in "
        f"{counted(taking_part.countries.value, 'country', 'countries')}, by {channels}.",
        f"In all, {share(taking_part.messages, 'message')} could be delivered.",
        f"The portal was still trying to send {pending} when this version was made."
        if pending
        else "",
    )
    if first.seconds:
        out.say(_first_arrivals(first), _comparison(facts))
    else:
        out.say("No time of reception is known for any country, so no latency can be given.")
    out.say(website.outcome(facts), returns(facts), interim_notice(facts))
    out.table(
        "Delivery and reception on each channel",
        [Column("Channel", 20)]
        + [
            Column(title, is_numeric=True)
            for title in ("Addresses", "Delivered", "Reported on", "Received", "Median latency")
        ],
        [
            (
                *(each.label, each.recipients.value, each.delivered.value, each.reported.value),
                each.received.value if each.reported.value else NO_INFORMATION,
                _median(each, results),
            )
            for each in results.channels
        ],
        _FAX_NOTE
        * bool(results.fax)
        + "Throughout, times are UTC, and a dash is no information, which is neither a failure nor "
        "a zero. The last annex explains the terms.",
    )
    if issues:
        out.say(f"The report puts {counted(len(issues), 'issue')} to the task team:")
        out.add(Items([Item("", each.title) for each in issues]))


def _median(channel: ChannelFigures, results: Results) -> str:
    median = duration(channel.latency.median_s)
    if channel.channel == Channel.FAX and results.fax and channel.latency.seconds:
        return f"{median}\n({duration(results.fax.latency_from_hand_over.median_s)})"
    return median


def _first_arrivals(first: Spread) -> str:
    timed, longest = len(first.seconds), duration(first.max_s)
    if timed == 1:
        return f"The only country with a known time of reception had the message after {longest}."
    countries = f"{timed} countries with a known time of reception"
    prompt = within(first, SLOW_SECONDS)
    if prompt == timed:
        return f"Each of the {countries} had the message within {longest}."
    return (
        f"Of the {countries}, {prompt or 'none'} had the message within {duration(SLOW_SECONDS)}. "
        f"The longest wait was {longest}."
    )


def returns(facts: Facts) -> str:
    response = facts.results.response
    if not response.agencies_answered.value:
        return f"No agency {'has yet ' * facts.is_interim}returned the questionnaire."
    return (
        f"The questionnaire {'has so far been' if facts.is_interim else 'was'} returned by "
        f"{share(response.agencies_answered, 'agency', 'agencies')}, "
        f"in {share(response.countries_answered, 'country', 'countries')}."
    )


def interim_notice(facts: Facts) -> str:
    if not (facts.is_interim and facts.answers_due_at):
        return ""
    return (
        f"This is an interim report. Agencies have until {day(facts.answers_due_at)} to answer, "
        "so its figures may change."
    )


def introduction(out: Outline, facts: Facts) -> None:
    counts = facts.results.participation
    out.section("introduction", "Introduction", starts_page=True)
    out.say(
        "A tsunami warning is of use only if it arrives in time. In a communication test, a "
        "provider of warnings sends a message, marked as a test, over the links that a real "
        "warning would take. Each recipient notes when it arrived and when a person read it, and "
        "reports this in a questionnaire. The test shows which links work and how fast they are. "
        "It does not involve the public, or test any emergency response."
    )
    out.say(
        f"The provider in this test was {facts.provider_name}. Its message went to "
        f"{counted(counts.agencies.value, 'agency', 'agencies')} named to receive tsunami "
        "messages. The next section shows their countries."
    )


def _comparison(facts: Facts) -> str:
    before = facts.earlier[-1].first_messages.latency if facts.earlier else None
    if before is None or not before.seconds:
        return ""
    return (
        f"The median was {duration(facts.results.first_messages.latency.median_s)}, against "
        f"{duration(before.median_s)} in “{facts.earlier[-1].test.label}”."
    )


def participation(out: Outline, facts: Facts) -> None:
    results = facts.results
    out.section("participation", "Participation")
    heard = {
        each.country_code for each in results.agencies if each.acknowledged_at or each.status_at
    }
    quiet = [each for each in results.countries if not each.answered]
    active = {each.code: each.name for each in results.countries if each.answered}
    brief = {each.code: each.name for each in quiet if each.code in heard}
    passive = {each.code: each.name for each in quiet if each.code not in heard}
    groups = [
        Group("Returned a questionnaire", active, "#1c7440", "#ffffff"),
        Group(
            "Only acknowledged or lodged a status"
            if results.website
            else "Only acknowledged the message",
            brief,
            "#a9dcb9",
        ),
        Group(
            "No reply yet" if facts.is_interim else "Did not reply",
            passive,
            "#f59a1b",
            is_square=True,
        ),
        Group("Not on the list", facts.unlisted, "#ffffff", "#545d68", is_square=True),
    ]
    counts = results.participation
    bodies = listed(each.agency for each in results.agencies if not each.country_code)
    out.say(
        f"The list held {counted(counts.agencies.value, 'agency', 'agencies')}.",
        f"Among them were {counted(counts.twfps.value, 'Tsunami Warning Focal Point')} (TWFP) and "
        f"{counted(counts.tncs.value, 'Tsunami National Contact')} (TNC); an agency can be both."
        if counts.twfps.of
        else "",
        bodies and f"International bodies, which the map leaves out: {bodies}.",
    )
    missing = listed(each.name for each in results.countries if each.code not in PLACES)
    out.figure(
        "Participation by country",
        country_map.country_map("Participation by country", groups),
        base_map.NOTICE + (missing and f" Not shown: {missing}."),
    )
    out.table(
        "The countries, with their codes on the map",
        [Column("Participation", 24), Column("Countries")],
        [
            (
                group.label,
                ", ".join(f"{name}\xa0({code})" for code, name in group.countries.items()),
            )
            for group in groups
            if group.countries
        ],
    )


def story_book(out: Outline, facts: Facts) -> None:
    results, ts0 = facts.results, facts.results.test.ts0
    out.section("story-book", "Story book")
    before = [(facts.frozen_at, "List of recipients fixed")] if facts.frozen_at else []
    before += [(each.at, f"{each.title} sent") for each in facts.letters]
    if facts.letters:
        out.heading("Preparation")
        out.table(
            "Before the test",
            [Column("Date", 24), Column("Step")],
            [(day(at), step) for at, step in sorted(before, key=lambda each: each[0])],
        )
        out.heading("The sending")
    source = "the imported table" if facts.is_imported else "the provider's delivery log"
    out.say(
        f"These times come from {source}. They run from TS0, when the test was set off, to TSE, "
        "when the sending ended.",
        f"That took {duration(seconds_between(ts0, results.tse))}."
        if results.tse
        else "The sending had not ended when this version was made.",
    )
    out.table(
        "From TS0 to TSE",
        [Column("Time (UTC)", 16), Column("After TS0", 16), Column("Event")],
        [
            (clock(at, ts0), duration(seconds_between(ts0, at)), event)
            for at, event in sorted(_events(results), key=lambda each: each[0])
        ],
    )
    if story := facts.provider_answers.get("story"):
        out.say(f"In the provider's words: {story[1]}")


def _events(results: Results) -> Iterator[tuple[datetime, str]]:
    if results.test.ts0:
        yield results.test.ts0, f"TS0: {results.test.provider} set the test off."
    for channel in results.channels:
        name = channel_name(channel.channel)
        rows = [row for row in results.rows if row.channel == channel.channel]
        start = channel.handed_over_at
        if start:
            yield start, f"TS1: the message was handed over for sending by {name}."
        retries = [row.sent_at for row in rows if row.sent_at and (row.attempts or 0) > 1]
        if retries:
            yield (
                min(retries),
                f"A repeated attempt by {name} succeeded, the first of {len(retries)}.",
            )
        end = max(filter(None, (row.finished_at or row.sent_at for row in rows)), default=None)
        if end and end != start and not any(row.is_pending for row in rows):
            yield end, f"Sending by {name} ended, with {channel.delivered} delivered."
    timed = [(row.trusted_at, row) for row in results.rows if row.trusted_at]
    if timed:
        at, row = min(timed, key=lambda each: each[0])
        if results.test.ts0 and at >= results.test.ts0:  # One given to the minute may be before.
            yield at, f"First known reception: {row.label}, by {channel_name(row.channel)}."
    read = [(each.acknowledged_at, each.label) for each in results.agencies if each.acknowledged_at]
    if read:
        yield min(read)[0], f"First acknowledgement (TS2): {min(read)[1]}."
    if results.tse:
        yield results.tse, "TSE: the sending was over on every channel."
