"""The places from which a story can take its readings."""

from dataclasses import dataclass

from bulletins.models.sea_level import Station
from common.plain_text import plain
from contacts.models import ForecastPoint


@dataclass(frozen=True)
class Gauge:
    name: str
    country_name: str
    latitude: float
    longitude: float


def known() -> list[Gauge]:
    """Sea-level stations, and the forecast points that are not among them."""
    position = ("latitude", "longitude")
    rows = [
        *ForecastPoint.objects.values_list("name", "country__name", *position),
        *Station.objects.values_list("name", "country_name", *position),
    ]
    gauges = (Gauge(name[:60], country[:60], lat, lon) for name, country, lat, lon in rows)
    return list({(each.name.casefold(), each.country_name): each for each in gauges}.values())


def named(name: str, country_name: str = "") -> list[Gauge]:
    return [
        each
        for each in known()
        if plain(each.name) == plain(name) and plain(country_name) in ("", plain(each.country_name))
    ]
