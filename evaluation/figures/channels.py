"""The figures of each channel, and those that only faxes have."""

from collections.abc import Sequence

from contacts.channels import Channel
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
        faxes.share("fax-attempt-1", "Sent at the first attempt", lambda row: attempt(row) == 1),
        faxes.share("fax-attempt-2", "Sent at the second attempt", lambda row: attempt(row) == 2),
        faxes.share("fax-attempt-3", "Sent at a later attempt", lambda row: attempt(row) == 3),
        faxes.share("fax-attempt-unknown", "Sent, attempts unknown", lambda row: attempt(row) == 0),
        faxes.share("fax-never", "Never sent", _has_failed),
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
            "From the hand-over to the server's send time",
            lambda row: seconds_between(row.handed_over_at, row.sent_at),
        ),
        transmission_time=sent.spread(
            "fax-transmission-time",
            "Length of the successful call",
            lambda row: seconds_between(row.sent_at, row.finished_at),
        ),
        latency_from_hand_over=faxes.on(lambda row: row.reception_basis).spread(
            "fax-latency-from-hand-over",
            "Fax latency from the hand-over",
            lambda row: row.latency_from_hand_over_s,
        ),
    )


def _figures(rows: Sequence[Row], channel: Channel) -> ChannelFigures:
    sending = _sent_by(rows, channel)
    reception = sending.on(lambda row: row.reception_basis)
    reported = reception.where(lambda row: row.received is not None)
    hand_overs = [row.handed_over_at for row in sending.items.values()]
    name = channel.label
    start = " from the server's send time" if channel == Channel.FAX else ""
    return ChannelFigures(
        channel=channel.value,
        handed_over_at=min(filter(None, hand_overs), default=None),
        recipients=sending.total(f"{channel}-recipients", f"{name} recipients"),
        delivered=sending.share(f"{channel}-delivered", f"{name} delivered", lambda r: r.delivered),
        not_delivered=sending.share(
            f"{channel}-not-delivered", f"{name} not delivered", _has_failed
        ),
        reported=reception.share(
            f"{channel}-reported", f"{name} reported on", lambda row: row.received is not None
        ),
        no_information=reception.share(
            f"{channel}-no-information", f"{name} with no information", lambda r: r.received is None
        ),
        received=reported.share(f"{channel}-received", f"{name} received", lambda r: r.received),
        not_received=reported.share(
            f"{channel}-not-received", f"{name} not received", lambda row: not row.received
        ),
        countries_received=_countries_received(rows, reception, channel),
        latency=reception.spread(
            f"{channel}-latency", f"{name} latency{start}", lambda row: row.latency_s
        ),
    )


def _countries_received(rows: Sequence[Row], reception: Tally[Row], channel: Channel) -> Count:
    """Out of the countries addressed. The GTS is a broadcast to them all, as CTE2 counts it."""
    addressed = (row for row in rows if channel in (Channel.GTS, row.channel))
    confirming = reception.where(lambda row: row.received and row.country_code).items
    return Count(
        key=f"{channel}-countries",
        label=f"Countries that confirmed reception by {channel.label}",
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
