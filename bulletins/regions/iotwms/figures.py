"""Numbers, times and typed names as these bulletins print them."""

from dataclasses import dataclass
from datetime import UTC, datetime

from bulletins.earthquake import Earthquake
from bulletins.regions.figures import coordinate, decimals, typed

# Not strftime's, which follow the server's locale.
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_FULL_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August"),
    *("September", "October", "November", "December"),
)
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def as_typed(text: str) -> str:
    return typed(text, keep_case=True)


def clock(time: datetime) -> str:
    return f"{time.astimezone(UTC):%H%M}"


def date(time: datetime) -> str:
    time = time.astimezone(UTC)
    return f"{time.day:02} {_MONTHS[time.month - 1]} {time.year}"


def moment(time: datetime) -> str:
    return f"{clock(time)} UTC {date(time)}"


def long_moment(time: datetime) -> str:
    time = time.astimezone(UTC)
    day = f"{_WEEKDAYS[time.weekday()]} {time.day:02} {_FULL_MONTHS[time.month - 1]} {time.year}"
    return f"{clock(time)} UTC {day}"


def amplitude(metres: float) -> str:
    """Tenths of a metre, but centimetres under 0.5 m, where rounding would mislead."""
    figure = decimals(metres, 2).removesuffix("0") if metres < 0.5 else decimals(metres, 1)
    return f"{figure}m"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """An earthquake as printed. Two solutions that print alike are no revision."""

    magnitude: str
    scale: str
    depth: str
    date: str
    clock: str
    latitude: str
    longitude: str


def parameters(earthquake: Earthquake) -> Parameters:
    scale = as_typed(earthquake.magnitude_type)
    return Parameters(
        magnitude=decimals(earthquake.magnitude, 1),
        scale=scale.capitalize() if scale.lower().startswith("mw") else scale,
        depth=decimals(max(earthquake.depth_km, 0), 1).removesuffix(".0"),
        date=date(earthquake.time),
        clock=clock(earthquake.time),
        latitude=coordinate(earthquake.latitude, "N", "S"),
        longitude=coordinate(earthquake.longitude, "E", "W"),
    )
