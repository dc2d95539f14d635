"""NEAM has one series of messages. Each live one is public as it was sent, as its CAP is."""

from collections.abc import Collection, Iterable
from itertools import groupby
from typing import Any
from uuid import UUID

import msgspec
from django.db.models import F, Q

from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models.bulletins import Bulletin, BulletinQuerySet
from bulletins.public.facts import Origin, Outlook, PublicBulletin, with_retractions
from contacts.models import Region

NAME = "North-eastern Atlantic and Mediterranean"
HAS_OWN_SERIES = False
CORNERS: tuple[tuple[float, float], ...] = ((16, -24), (66, 44))
MAP_HEIGHT = 400
PLACES: dict[str, tuple[float, float]] = {}

_CLOSING = {
    Kind.END: Outlook.OVER,
    Kind.CANCELLATION: Outlook.CANCELLED,
    Kind.RETRACTION: Outlook.WITHDRAWN,
}
_MEANINGS = {
    Level.WATCH: "A tsunami could flood the coast",
    Level.ADVISORY: "Strong currents could be dangerous on beaches and in harbours",
}


def _issued() -> BulletinQuerySet:
    return Bulletin.objects.issued().filter(event__provider__region=Region.NEAMTWS)


def bulletins(event_ids: Collection[int]) -> list[PublicBulletin]:
    wanted = ("earthquake", "location", "confirmed", "retracts")
    rows: Iterable[Any] = (
        _issued()
        .filter(event__in=event_ids)
        .values("event_id", "reference", "number", "kind", "level", "headline", "issued_at")
        .annotate(**{name: F(f"content_data__{name}") for name in wanted})
        .annotate(has_cap=~Q(cap=""))
    )
    found = []
    for _, series in groupby(rows, key=lambda row: row["event_id"]):
        own = list(series)
        found += with_retractions(list(map(_bulletin, own)), [row["retracts"] for row in own])
    return found


def _bulletin(row: dict[str, Any]) -> PublicBulletin:
    origin = msgspec.convert({**row["earthquake"], "location": row["location"]}, Origin)
    return msgspec.convert({**row, "origin": origin, "outlook": _outlook(row)}, PublicBulletin)


def _outlook(row: dict[str, Any]) -> Outlook:
    if row["kind"] in _CLOSING:
        return _CLOSING[row["kind"]]
    if not Level(row["level"]).is_alert:
        return Outlook.NO_THREAT
    return Outlook.CONFIRMED if row["confirmed"] else Outlook.POSSIBLE


def text(reference: UUID) -> str:
    return _issued().values_list("message__text", flat=True).get(reference=reference) or ""


def event_of(reference: UUID) -> int | None:
    return _issued().filter(reference=reference).values_list("event", flat=True).first()


def coasts(reference: UUID) -> list[tuple[str, list[str]]]:
    """In plain words, because a NEAM "watch" is the worst level and a national one is not."""
    areas = _issued().values_list("content_data__areas", flat=True).get(reference=reference)
    return [
        (meaning, names)
        for level, meaning in _MEANINGS.items()
        if (names := sorted(area["label"] for area in areas if area["level"] == level))
    ]
