"""Each country's part in a test, and the first message that reached it."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from common.phrases import noop
from contacts.channels import Channel
from evaluation.figures.labels import labelled
from evaluation.figures.rows import AgencyRow, Basis, Row, seconds_between
from evaluation.figures.tally import Tally
from evaluation.figures.tree import Count, CountryRow, FirstMessages, Over


def country_rows(rows: Sequence[Row], agencies: Sequence[AgencyRow]) -> tuple[CountryRow, ...]:
    """In alphabetical order. International bodies belong to no country."""
    started_at = min(filter(None, (row.handed_over_at for row in rows)), default=None)
    names = {agency.country_code: agency.country for agency in agencies if agency.country_code}
    answered = {agency.country_code for agency in agencies if agency.answered}
    rows_of = defaultdict(list)
    for row in rows:
        rows_of[row.country_code].append(row)
    return tuple(
        _country(code, names[code], rows_of[code], code in answered, started_at)
        for code in sorted(names, key=lambda code: names[code].casefold())
    )


def first_messages(countries: Sequence[CountryRow], channels: Sequence[str]) -> FirstMessages:
    reached = Tally.of(Over.COUNTRIES, countries, lambda country: country.basis).where(
        lambda country: country.first_at
    )
    return FirstMessages(
        latency=reached.spread(
            "first-latency",
            noop("Latency of each country's first message"),
            lambda each: each.first_s,
        ),
        by_channel=tuple(_first_by(reached, Channel(channel)) for channel in channels),
    )


def _first_by(reached: Tally[CountryRow], channel: Channel) -> Count:
    return reached.share(
        *labelled(f"first-by-{channel}"),
        lambda country: country.first_channel == channel,
    )


def _country(
    code: str, name: str, rows: list[Row], answered: bool, started_at: datetime | None
) -> CountryRow:
    first = min(
        (row for row in rows if row.trusted_at),
        key=lambda row: (row.trusted_at, Channel.values.index(row.channel)),
        default=None,
    )
    first_at = first.trusted_at if first else None
    return CountryRow(
        code=code,
        name=name,
        addresses=len(rows),
        delivered=sum(row.delivered for row in rows),
        reported=sum(row.received is not None for row in rows),
        received=sum(bool(row.received) for row in rows),
        answered=answered,
        first_at=first_at,
        first_channel=first.channel if first else "",
        first_s=seconds_between(started_at, first_at),
        basis=first.reception_basis if first else Basis.NONE,
    )
