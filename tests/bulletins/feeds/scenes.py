"""Feeds and their documents, written as services write them."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.utils import timezone

from bulletins.feeds import intake
from bulletins.feeds.documents import read_items
from bulletins.models import Feed, WatchProcedure


def ago(**span):
    return timezone.now() - timedelta(**span)


@dataclass(frozen=True)
class Quake:
    """Off Samos, unless told otherwise."""

    id: str = "a1"
    time: datetime = field(default_factory=lambda: ago(minutes=4))
    magnitude: float | str = 7.0
    latitude: float = 37.9
    longitude: float = 26.78
    depth_km: float | None = 21
    kind: str = "earthquake"

    def origin(self, units_per_km):
        depth = "" if self.depth_km is None else self.depth_km * units_per_km
        return (
            f'<origin publicID="smi:example.org/origin/{self.id}">'
            f"<time><value>{self.time:%Y-%m-%dT%H:%M:%S.%f}Z</value></time>"
            f"<latitude><value>{self.latitude}</value></latitude>"
            f"<longitude><value>{self.longitude}</value></longitude>"
            f"<depth><value>{depth}</value></depth>"
        )


def quakeml(*quakes):
    events = "".join(
        f'<event publicID="smi:example.org/event/{quake.id}"><type>{quake.kind}</type>'
        f'{quake.origin(1000)}</origin><magnitude publicID="smi:example.org/m/{quake.id}">'
        f"<mag><value>{quake.magnitude}</value></mag><type>Mw</type></magnitude></event>"
        for quake in quakes
    )
    return (
        '<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" '
        'xmlns="http://quakeml.org/xmlns/bed/1.2">'
        f'<eventParameters publicID="smi:example.org/q">{events}</eventParameters></q:quakeml>'
    ).encode()


def seiscomp(quake):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<seiscomp version="0.13" '
        'xmlns="http://geofon.gfz-potsdam.de/ns/seiscomp3-schema/0.13"><EventParameters>'
        f'{quake.origin(1)}<magnitude publicID="m"><magnitude><value>{quake.magnitude}</value>'
        f'</magnitude><type>Mw</type></magnitude></origin><event publicID="{quake.id}">'
        f"<preferredOriginID>smi:example.org/origin/{quake.id}</preferredOriginID>"
        f"<preferredMagnitudeID>m</preferredMagnitudeID><type>{quake.kind}</type></event>"
        "</EventParameters></seiscomp>"
    ).encode()


def make_feed(registry, name="North", **changes):
    values = {"provider": registry.provider, "name": name, "mode": "live", "is_on": True}
    return Feed.objects.create(**values | changes)


def set_procedure(registry, **values):
    WatchProcedure.objects.update_or_create(provider=registry.provider, defaults=values)


def hear(feed, quake):
    [item] = read_items(quakeml(quake))
    receipt = intake.receive(feed, item)
    assert receipt.result != "failed"
    return receipt
