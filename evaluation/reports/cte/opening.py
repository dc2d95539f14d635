"""The summary, who took part, and the story book."""

from collections.abc import Iterator
from datetime import datetime

from common import country_map
from common.country_map import Group
from common.country_places import PLACES
from evaluation.figures.durations import duration
from evaluation.figures.rows import seconds_between
from evaluation.figures.tree import Results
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
        "of agencies answered": percent(response.agencies_answered),
    }
    out.add(Highlights([Item(number, label) for label, number in numbers.items()]))
    pending = sum(row.is_pending for row in results.rows)
    channels = listed(channel_name(each.channel) for each in results.channels)
    out.say(
        f"On {day(test.ts0)} at {clock(test.ts0)} UTC, {test.provider} sent a test message to "
        f"{counted(taking_part.agencies.value, 'agency', 'agencies')} in "
        f"{counted(taking_part.countries.value, 'country', 'countries')}, by {channels}.",
        "The aim was to check each link, and to measure how long a tsunami message takes.",
        f"In all, {share(taking_part.messages, 'message')} could be delivered.",
        f"The portal was still trying to send {pending} when this version was made."
        if pending
        else "",
    )
    if first.seconds:
        timed = counted(len(first.seconds), "country", "countries")
        out.say(
            f"A time of reception is known for {timed}.",
            f"Of these, {within(first, 120)} had the message within 2 min, and "
            f"{within(first, SLOW_SECONDS)} within {duration(SLOW_SECONDS)}."
            if len(first.seconds) > 1
            else "",
            f"The longest wait was {duration(first.max_s)}.",
            _comparison(facts),
        )
    else:
        out.say("No time of reception is known for any country, so no latency can be given.")
    answered = response.agencies_answered
    out.say(
        f"The questionnaire was returned by {share(answered, 'agency', 'agencies')}."
        if answered.value
        else "No agency returned the questionnaire.",
    )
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
                duration(each.latency.median_s),
            )
            for each in results.channels
        ],
        "Throughout, times are UTC, and a dash is no information, which is neither a failure nor "
        "a zero. The last annex explains the terms.",
    )
    if issues:
        out.say(f"The report puts {counted(len(issues), 'issue')} to the task team:")
        out.add(Items([Item("", each.title) for each in issues]))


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
    out.section("participation", "Participation", starts_page=True)
    acknowledged = {each.country_code for each in results.agencies if each.acknowledged_at}
    quiet = [each for each in results.countries if not each.answered]
    active = {each.code: each.name for each in results.countries if each.answered}
    brief = {each.code: each.name for each in quiet if each.code in acknowledged}
    passive = {each.code: each.name for each in quiet if each.code not in acknowledged}
    groups = [
        Group("Returned a questionnaire", active, "#1c7440", "#ffffff"),
        Group("Only acknowledged the message", brief, "#a9dcb9"),
        Group("Did not reply", passive, "#f59a1b", is_square=True),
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
        country_map.NOTICE + (missing and f" Not shown: {missing}."),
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
