"""The Indian Ocean has a public series. Nothing here reads an exchange bulletin."""

from collections.abc import Collection
from uuid import UUID

import msgspec
from django.db.models import F, Q

from bulletins.assessment import NonSeismicSource
from bulletins.content import Kind
from bulletins.earthquake import Earthquake
from bulletins.models.products import Product
from bulletins.public.facts import Origin, Outlook, PublicBulletin
from bulletins.public_content import PublicContent
from common.country_places import OVERSEAS

NAME = "Indian Ocean"
HAS_OWN_SERIES = True
CORNERS: tuple[tuple[float, float], ...] = ((-36, 24), (32, 134))
MAP_HEIGHT = 300
PLACES: dict[str, tuple[float, float]] = OVERSEAS | {"ID": (-6, 107)}

_OUTLOOKS = {
    Kind.EARTHQUAKE: Outlook.ASSESSING,
    Kind.NO_THREAT: Outlook.NO_THREAT,
    Kind.POTENTIAL_THREAT: Outlook.POSSIBLE,
    Kind.CONFIRMED_THREAT: Outlook.CONFIRMED,
    Kind.FINAL: Outlook.OVER,
    Kind.RETRACTION: Outlook.WITHDRAWN,
}


def bulletins(event_ids: Collection[int]) -> list[PublicBulletin]:
    rows = (
        Product.objects.public()
        .filter(event__in=event_ids)
        .values("event_id", "reference", "number", "kind", "headline", "issued_at", "content_data")
        .annotate(withdrawn_at=F("cancellation__issued_at"), has_cap=~Q(cap=""))
    )
    found = []
    for row in rows:
        content = msgspec.convert(row["content_data"], PublicContent)
        outlook = _OUTLOOKS[Kind(row["kind"])]
        if outlook == Outlook.ASSESSING and not content.may_affect_region:
            outlook = Outlook.NO_THREAT
        facts = {
            "outlook": outlook,
            "origin": _origin(content.earthquake, content.location, content.source),
            "further": tuple(_origin(each.earthquake, each.location) for each in content.further),
        }
        found.append(msgspec.convert({**row, **facts}, PublicBulletin))
    return found


def _origin(quake: Earthquake, location: str, source: NonSeismicSource | None = None) -> Origin:
    return Origin(
        time=quake.time,
        latitude=quake.latitude,
        longitude=quake.longitude,
        location=location,
        cause=str(source.cause.label) if source else "Earthquake",
        magnitude=None if source else quake.magnitude,
        depth_km=None if source else quake.depth_km,
    )


def text(reference: UUID) -> str:
    return Product.objects.public().values_list("text", flat=True).get(reference=reference)


def event_of(reference: UUID) -> int | None:
    own = Product.objects.public().filter(reference=reference)
    return own.values_list("event", flat=True).first()


def coasts(reference: UUID) -> list[tuple[str, list[str]]]:
    """None: which coasts a provider finds threatened is for national centres alone."""
    return []
