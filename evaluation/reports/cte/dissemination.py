"""How the message fared on each channel, and what reached each country first."""

from collections.abc import Sequence

from contacts.channels import NETWORKS, Channel
from evaluation.figures import charts
from evaluation.figures.durations import duration
from evaluation.figures.tree import ChannelFigures, FaxFigures, Results, Spread
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.phrases import (
    NO_INFORMATION,
    channel_name,
    clock,
    counted,
    listed,
    share,
    spread_sentence,
    within,
)
from evaluation.reports.document import Column, Outline

MOST_BARS = 40  # What fits on a page.


def channels(out: Outline, facts: Facts) -> None:
    results = facts.results
    out.section("channels", "Evaluation of the message dissemination")
    left_out = results.left_out.value
    out.say(
        "Latency runs from the hand-over on a channel to the reception by the recipient's "
        "equipment, and not to the moment when a person read the message.",
        f"The latencies leave out {counted(left_out, 'time')} in doubt." if left_out else "",
    )
    spreads = [(each.label, each.latency) for each in results.channels]
    if results.fax:
        spreads.append(("Fax, from hand-over", results.fax.latency_from_hand_over))
    spread_table(out, "Latency of each channel", "Channel", spreads)
    out.figure("Latencies: general view", charts.overview_chart(results))
    for channel in results.channels:
        out.heading(channel.label)
        _channel(out, channel, results)


def spread_table(
    out: Outline, caption: str, what: str, spreads: Sequence[tuple[str, Spread]]
) -> None:
    statistics = [Column(each, 12, True) for each in ("Minimum", "Median", "Mean", "Maximum")]
    out.table(
        caption,
        [Column(what), Column("Times", 8, True), *statistics, Column("Basis", 16)],
        [
            (label, len(each.seconds), *map(duration, each.statistics), each.basis)
            for label, each in spreads
            if each.seconds
        ],
    )


def _channel(out: Outline, channel: ChannelFigures, results: Results) -> None:
    name, latency = channel_name(channel.channel), channel.latency
    if channel.channel in NETWORKS:
        expected = counted(channel.recipients.value, "agency", "agencies")
        taken = "took" if channel.delivered.value else "did not take"
        sending = f"The network {taken} the message, which was expected to reach {expected}."
    else:
        sending = f"The provider delivered {share(channel.delivered, 'message')} by {name}."
    out.say(sending, _reception(channel))
    fax = results.fax if channel.channel == Channel.FAX else None
    if fax:
        _fax(out, fax)
    out.say(
        spread_sentence("From the start of each call, latency" if fax else "Latency", latency),
        _promptness(latency),
        spread_sentence("From the hand-over, it", fax.latency_from_hand_over) if fax else "",
    )
    _bands(out, f"{latency.label}: number of messages", latency)


def _promptness(latency: Spread) -> str:
    """Nothing where the range has already said that all were prompt."""
    timed = len(latency.seconds)
    limit = 300 if within(latency, 300) < timed else 60
    prompt = within(latency, limit)
    if prompt in (0, timed):
        return ""
    return f"{prompt} of the {timed} timed messages arrived within {duration(limit)}."


def _bands(out: Outline, caption: str, spread: Spread) -> None:
    if len(set(spread.seconds)) > 1:  # Otherwise the sentence before has said it all.
        out.figure(caption, charts.latency_chart(spread))


def _reception(channel: ChannelFigures) -> str:
    if not channel.reported.value:
        return "There is no information on its reception."
    outcomes = {
        "confirmed as received": channel.received.value,
        "reported as not received": channel.not_received.value,
        "with no information": channel.no_information.value,
    }
    found = listed(f"{number} {outcome}" for outcome, number in outcomes.items() if number)
    among = "in the test" if channel.channel == Channel.GTS else "addressed on this channel"
    return (
        f"The outcome was {found}. Of the countries {among}, "
        f"{channel.countries_received} confirmed reception."
    )


def _fax(out: Outline, fax: FaxFigures) -> None:
    out.figure("Fax attempts", charts.counts_chart("Fax attempts", fax.attempts))
    out.say(
        spread_sentence("The wait for a line, counting any failed calls,", fax.delivery_time),
        spread_sentence("The length of a successful call", fax.transmission_time),
    )
    _bands(out, "Wait for the successful call: number of faxes", fax.delivery_time)


def first_messages(out: Outline, facts: Facts) -> None:
    results = facts.results
    first = results.first_messages
    out.section("first-messages", "First message in each country")
    out.say(
        "A country is warned as soon as one message reaches one of its agencies. Here latency "
        "runs from the first hand-over on any channel.",
        spread_sentence("It", first.latency) or "No such time is known.",
    )
    if not first.latency.seconds:
        return
    title = "Channel of the first message"
    out.figure(f"{title}: number of countries", charts.counts_chart(title, first.by_channel))
    is_short = len(first.latency.seconds) <= MOST_BARS
    out.figure(
        "Latency of the first message" + ("" if is_short else ": number of countries"),
        charts.first_message_chart(results) if is_short else charts.latency_chart(first.latency),
    )
    out.table(
        "The first message in each country",
        [
            *(Column("Country"), Column("Addresses", 12, True), Column("Reported on", 12, True)),
            Column("Received", 12, True),
            *(Column("First (UTC)", 12, True), Column("Latency", 12, True)),
            *(Column("Channel", 12), Column("Basis", 12)),
        ],
        [
            (
                *(each.name, each.addresses, each.reported),
                each.received if each.reported else NO_INFORMATION,
                *(clock(each.first_at, results.test.ts0), duration(each.first_s)),
                each.first_channel_label or NO_INFORMATION,
                each.basis if each.first_at else NO_INFORMATION,
            )
            for each in results.countries
        ],
        "An address that was not reported on may well have received the message.",
    )
