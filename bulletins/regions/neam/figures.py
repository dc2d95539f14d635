"""Times and earthquakes as a NEAM message prints them."""

from dataclasses import dataclass
from datetime import UTC, datetime

from bulletins.earthquake import Earthquake
from bulletins.regions.figures import coordinate, decimals

# Not strftime's, which follow the server's locale.
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")


def clock(time: datetime) -> str:
    return f"{time.astimezone(UTC):%H%M}Z"


def day_and_clock(time: datetime) -> str:
    time = time.astimezone(UTC)
    return f"{clock(time)} {time.day:02} {_MONTHS[time.month - 1]}"


def full_time(time: datetime) -> str:
    return f"{day_and_clock(time)} {time.astimezone(UTC).year}"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """An earthquake as printed. Two solutions that print alike are no revision."""

    origin_time: str
    coordinates: str
    depth: str
    magnitude: str


def parameters(earthquake: Earthquake) -> Parameters:
    latitude = coordinate(earthquake.latitude, " NORTH", " SOUTH")
    longitude = coordinate(earthquake.longitude, " EAST", " WEST")
    return Parameters(
        origin_time=full_time(earthquake.time),
        coordinates=f"{latitude} {longitude}",
        depth=decimals(earthquake.depth_km, 1).removesuffix(".0"),
        magnitude=decimals(earthquake.magnitude, 1),
    )
