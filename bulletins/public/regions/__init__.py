"""What each region makes public is one module here, behind the ``Publisher`` protocol."""

from collections.abc import Collection
from typing import Protocol
from uuid import UUID

from bulletins.public.facts import PublicBulletin
from bulletins.public.regions import iotwms, neam
from contacts.models import Region


class Publisher(Protocol):
    NAME: str
    HAS_OWN_SERIES: bool  # Whether the public gets other bulletins than national centres do.
    CORNERS: tuple[tuple[float, float], ...]  # Of its map, as latitudes and longitudes.
    MAP_HEIGHT: int
    PLACES: dict[str, tuple[float, float]]  # Countries whose coast here is far from their middle.

    def bulletins(self, event_ids: Collection[int]) -> list[PublicBulletin]:
        """The events' public bulletins, those of each event in the order of issue."""

    def text(self, reference: UUID) -> str: ...

    def event_of(self, reference: UUID) -> int | None: ...

    def coasts(self, reference: UUID) -> list[tuple[str, list[str]]]:
        """What a bulletin tells the public of named coasts."""


PUBLISHERS: dict[str, Publisher] = {Region.IOTWMS: iotwms, Region.NEAMTWS: neam}
