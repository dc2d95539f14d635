"""The figures of each channel, and those that only faxes have."""

from collections.abc import Sequence

from common.phrases import noop
from contacts.channels import Channel
from evaluation.figures.labels import labelled
from evaluation.figures.rows import Row, seconds_between
from evaluation.figures.tally import Tally, combined
from evaluation.figures.tree import ChannelFigures, Count, FaxFigures, Over


def channel_figures(rows: Sequence[Row]) -> tuple[ChannelFigures, ...]:
    used = {row.channel for row in rows}
    return tuple(_figures(rows, channel) for channel in Channel if channel in used)


def fax_figures(rows: Sequence[Row]) -> FaxFigures | None:
    faxes = _sent_by(rows, Channel.FAX)
    if not faxes.items:
        return None

    def attempt(row: Row) -> int | None:
        return min(row.attempts or 0, 3) if row.delivered else None

    attempts = [
        faxes.share(
            "fax-attempt-1", noop("Sent at the first attempt"), lambda row: attempt(row) == 1
        ),
        faxes.share(
            "fax-attempt-2", noop("Sent at the second attempt"), lambda row: attempt(row) == 2
        ),
        faxes.share(
            "fax-attempt-3", noop("Sent at a later attempt"), lambda row: attempt(row) == 3
        ),
        faxes.share(
            "fax-attempt-unknown", noop("Sent, attempts unknown"), lambda row: attempt(row) == 0
        ),
        faxes.share("fax-never", noop("Never sent"), _has_failed),
    ]
    if not attempts[3].value:
        del attempts[3]
    elif not any(count.value for count in attempts[:3]):
        del attempts[:3]  # Zeros would say that no fax went at the first attempt.
    sent = faxes.where(lambda row: row.delivered)
    return FaxFigures(
        attempts=tuple(attempts),
        delivery_time=sent.spread(
            "fax-delivery-time",
            noop("From the hand-over to the server's send time"),
            lambda row: seconds_between(row.handed_over_at, row.sent_at),
        ),
        transmission_time=sent.spread(
            "fax-transmission-time",
            noop("Length of the successful call"),
            lambda row: seconds_between(row.sent_at, row.finished_at),
        ),
        latency_from_hand_over=faxes.on(lambda row: row.reception_basis).spread(
            "fax-latency-from-hand-over",
            noop("Fax latency from the hand-over"),
            lambda row: row.latency_from_hand_over_s,
        ),
    )


def _figures(rows: Sequence[Row], channel: Channel) -> ChannelFigures:
    sending = _sent_by(rows, channel)
    reception = sending.on(lambda row: row.reception_basis)
    reported = reception.where(lambda row: row.received is not None)
    hand_overs = [row.handed_over_at for row in sending.items.values()]
    return ChannelFigures(
        channel=channel.value,
        handed_over_at=min(filter(None, hand_overs), default=None),
        recipients=sending.total(*labelled(f"{channel}-recipients")),
        delivered=sending.share(*labelled(f"{channel}-delivered"), lambda r: r.delivered),
        not_delivered=sending.share(*labelled(f"{channel}-not-delivered"), _has_failed),
        reported=reception.share(
            *labelled(f"{channel}-reported"), lambda row: row.received is not None
        ),
        no_information=reception.share(
            *labelled(f"{channel}-no-information"), lambda r: r.received is None
        ),
        received=reported.share(*labelled(f"{channel}-received"), lambda r: r.received),
        not_received=reported.share(
            *labelled(f"{channel}-not-received"), lambda row: not row.received
        ),
        countries_received=_countries_received(rows, reception, channel),
        latency=reception.spread(*labelled(f"{channel}-latency"), lambda row: row.latency_s),
    )


def _countries_received(rows: Sequence[Row], reception: Tally[Row], channel: Channel) -> Count:
    """Out of the countries addressed. The GTS is a broadcast to them all, as CTE2 counts it."""
    addressed = (row for row in rows if channel in (Channel.GTS, row.channel))
    confirming = reception.where(lambda row: row.received and row.country_code).items
    key, label = labelled(f"{channel}-countries")
    return Count(
        key=key,
        label=label,
        basis=combined(row.reception_basis for row in reception.items.values()),
        over=Over.ROWS,
        members=tuple(confirming),
        value=len({row.country_code for row in confirming.values()}),
        of=len({row.country_code for row in addressed} - {""}),
    )


def _sent_by(rows: Sequence[Row], channel: Channel) -> Tally[Row]:
    everything = Tally.of(Over.ROWS, rows, lambda row: row.sending_basis)
    return everything.where(lambda row: row.channel == channel)


def _has_failed(row: Row) -> bool:
    return not (row.delivered or row.is_pending)
