from typing import NamedTuple

from forecast.geometry import distance_km

DECIMALS = 5  # About a metre.


class Position(NamedTuple):
    latitude: float
    longitude: float

    def km_to(self, other: "Position") -> float:
        return distance_km(self.latitude, self.longitude, other.latitude, other.longitude)

    def __str__(self) -> str:
        north = f"{abs(self.latitude):.3f} {'S' if self.latitude < 0 else 'N'}"
        return f"{north}, {abs(self.longitude):.3f} {'W' if self.longitude < 0 else 'E'}"


def at(latitude: float, longitude: float) -> Position:
    """Round as the registry does, so that a position equals itself after export and import."""
    return Position(round(latitude, DECIMALS) + 0.0, round(longitude, DECIMALS) + 0.0)
