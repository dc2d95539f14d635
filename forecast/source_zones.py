"""The IOTWMS's earthquake source zones, approximately.

The official polygons are not public. These are model-labelled outlines, as (longitude, latitude),
that run far overland, so that the distance inland decides about an epicentre ashore.
"""

from collections.abc import Sequence
from enum import StrEnum

from forecast.positions import check_position

APPROXIMATE = "The limits of the earthquake source zones are approximate, not the official ones."


class SourceZone(StrEnum):
    INDIAN_OCEAN = "indian_ocean"
    PACIFIC = "pacific"
    SOUTH_ATLANTIC = "south_atlantic"

    @property
    def label(self) -> str:
        return self.replace("_", " ").title()


# The first outline that holds a position counts, so a later one may overlap it.
# fmt: off
_OUTLINES: dict[SourceZone, list[tuple[float, float]]] = {
    SourceZone.INDIAN_OCEAN: [
        (20, -90), (20, 0), (28, 25), (31, 30.4), (36, 30.4), (46, 34), (60, 33),  # Agulhas, Suez
        (98, 30), (99.6, 17), (99.2, 12), (99.2, 9), (101.3, 5.5), (104.3, 1.6),  # Malaya
        (109, -1.5), (116, -3.5), (120, -4), (123, -3), (131, -2.5),  # Java and Banda Seas
        (135, -4.3), (141, -7.5), (142.5, -10.7), (143, -20), (146.4, -38.6),  # Torres Strait
        (146.9, -42), (146.9, -90),  # Tasmania
    ],
    SourceZone.SOUTH_ATLANTIC: [
        (-67.3, -90), (-67.3, -55), (-70, -52), (-69, -45), (-63, -30), (-60, 0),  # Cape Horn
        (20, 0), (20, -90),
    ],
    SourceZone.PACIFIC: [
        (146, -90), (140, -30), (98, -5), (98, 30), (115, 45), (135, 62), (180, 68),  # Asia
        (191, 66.5), (215, 66), (240, 55), (250, 35), (261, 20.5), (265.3, 17.2),  # to Mexico
        (270, 16), (274.5, 13.3), (276.2, 10.2), (278.5, 8.7), (280.5, 9.2),  # Central America
        (282.5, 8.2), (287, 6), (301, 0), (301, -90),  # South America
    ],
}
# fmt: on


def source_zone(lat: float, lon: float) -> SourceZone | None:
    """Return the zone of an epicentre. ``coasts.locate`` tells how far inland it is."""
    check_position(lat, lon)
    for zone, outline in _OUTLINES.items():
        west = min(x for x, _ in outline)
        if _holds(outline, west + (lon - west) % 360, lat):
            return zone
    return None


def _holds(outline: Sequence[tuple[float, float]], x: float, y: float) -> bool:
    edges = zip(outline, [*outline[1:], outline[0]], strict=True)
    crossed = sum(
        (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges
    )
    return crossed % 2 == 1
