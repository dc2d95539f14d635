"""The seas that the warning systems tell apart. docs/forecast.md gives their limits."""

from enum import StrEnum


class Basin(StrEnum):
    ATLANTIC = "atlantic"
    MEDITERRANEAN = "mediterranean"
    MARMARA = "marmara"
    BLACK_SEA = "black_sea"
    INDIAN_OCEAN = "indian_ocean"
    OTHER = "other"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS = {
    Basin.ATLANTIC: "Atlantic",
    Basin.MEDITERRANEAN: "Mediterranean",
    Basin.MARMARA: "Sea of Marmara",
    Basin.BLACK_SEA: "Black Sea",
    Basin.INDIAN_OCEAN: "Indian Ocean",
    Basin.OTHER: "Other seas",
}

NEAM_BASINS = (Basin.ATLANTIC, Basin.MEDITERRANEAN, Basin.MARMARA, Basin.BLACK_SEA)

# A town's coordinates may be this far from its shore. Any further, and no wave arrives.
FURTHEST_INLAND_KM = 50
