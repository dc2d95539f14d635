"""The contact list, as far as a user may see it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils import timezone

from common import audit
from common.pdf import render_pdf
from common.phrases import phrase
from common.tables.writing import Format, Sheet, Value, write_tables
from contacts.channels import Channel
from contacts.contact_lists import snapshot
from contacts.contact_lists.listing import CONTACT_HEADINGS, INTERNATIONAL, NO_FUNCTION
from contacts.contact_lists.snapshot import Holding
from contacts.models import Address, Agency, User

PDF = "pdf"
_SHEET = "Contact list"
_STANDARD_CHANNELS = (Channel.FAX, Channel.EMAIL, Channel.VOICE)


class Layout(models.TextChoices):
    TABLE_ONE = "table1", phrase("One row per agency")
    PLAIN = "plain", phrase("One row per address")


@dataclass(frozen=True)
class Export:
    name: str
    content: bytes
    media_type: str


def export(user: User, layout: Layout, ending: str) -> Export:
    holdings = snapshot.load(Agency.objects.detailed_for(user))
    holdings.sort(key=lambda h: (h.agency.country is None, _country(h), h.agency.acronym))
    now = timezone.now()
    name = f"contact-list-{layout}-{now:%Y-%m-%d}.{ending}"
    if ending == PDF:
        context = {"now": now, "user": user, "rows": [_printed(holding) for holding in holdings]}
        content = render_pdf(f"contacts/contact_lists/print_{layout}.html", context)
        result = Export(name, content, "application/pdf")
    else:
        sheet = table_one_sheet(holdings) if layout == Layout.TABLE_ONE else _plain(holdings)
        result = Export(name, write_tables([sheet], Format(ending)), Format(ending).media_type)
    audit.record(user, "contact_list.exported", name, detail=f"Agencies: {len(holdings)}.")
    return result


def _country(holding: Holding) -> str:
    return str(holding.agency.country or INTERNATIONAL)


def _plain(holdings: Sequence[Holding]) -> Sheet:
    rows: list[list[Value]] = [["country", "agency", "channel", "address", "rank"]]
    rows += [
        [h.agency.country_id or INTERNATIONAL, h.agency.acronym, a.channel, a.value, a.rank]
        for h in holdings
        for a in h.addresses
    ]
    return Sheet(_SHEET, rows)


def table_one_sheet(holdings: Sequence[Holding]) -> Sheet:
    columns = list(_address_columns(holdings))
    upper = ["Country", "Institute", "TWFP contact info", "", "", ""]
    upper += [
        f"{channel.label} message" if (rank, tie) == (1, 0) else ""
        for channel, rank, tie in columns
    ]
    lower = ["", "", *CONTACT_HEADINGS.values(), *(_rank_heading(rank) for _, rank, _ in columns)]
    rows = [[*upper, "Full name", "Functions"], [*lower, "", ""]]
    above = ""
    for holding in holdings:
        agency, country = holding.agency, _country(holding)
        cells = _by_column(holding)
        rows.append(
            [
                "" if country == above else country,
                agency.acronym,
                *(getattr(holding.contact, name, "") for name in CONTACT_HEADINGS),
                *(cells.get(column, "") for column in columns),
                agency.name,
                ", ".join(agency.functions) or NO_FUNCTION,
            ]
        )
        above = country
    return Sheet(_SHEET, rows, header_rows=2)


def _by_column(holding: Holding) -> dict[tuple[str, int, int], str]:
    """Addresses of equal rank get a column each: in one cell they would be read as in order."""
    ties: Counter[tuple[str, int]] = Counter()
    cells = {}
    for address in holding.addresses:
        place = address.channel, address.rank
        cells[*place, ties[place]] = address.value
        ties[place] += 1
    return cells


def _address_columns(holdings: Sequence[Holding]) -> Iterator[tuple[Channel, int, int]]:
    """The manual's six, and one for every other channel and rank that is in use."""
    used = {column for holding in holdings for column in _by_column(holding)}
    used |= {(channel, 2, 0) for channel in _STANDARD_CHANNELS}
    for channel in dict.fromkeys([*_STANDARD_CHANNELS, *Channel]):
        if places := {(rank, tie) for each, rank, tie in used if each == channel}:
            yield from ((channel, *place) for place in sorted(places | {(1, 0)}))


def _rank_heading(rank: int) -> str:
    return {1: "Primary", 2: "Alternate"}.get(rank, f"Alternate {rank - 1}")


def _printed(holding: Holding) -> dict[str, object]:
    """Paper has no room for more columns, so further ranks and channels share a cell."""

    def on(channel: Channel, *, primary: bool) -> list[Address]:
        return [a for a in holding.addresses if (a.channel, a.rank == 1) == (channel, primary)]

    return {
        "country": _country(holding),
        "agency": holding.agency,
        "contact": holding.contact,
        "addresses": holding.addresses,
        "cells": [on(c, primary=primary) for c in _STANDARD_CHANNELS for primary in (True, False)],
        "others": [a for a in holding.addresses if a.channel not in _STANDARD_CHANNELS],
    }
