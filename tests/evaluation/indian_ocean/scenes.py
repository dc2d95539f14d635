"""A real event in the small Indian Ocean registry, and the files that it is held against."""

from datetime import timedelta

from bulletins.zones import versions
from dissemination.models import Delivery

USGS = "time,latitude,longitude,depth,mag,magType,id,place,type,status\n"
GAUGES = "origin_time,source_lat,source_lon,name,latitude,longitude,minutes,height_m\n"


def usgs_row(time, code="us1", latitude=2.3, longitude=93.1, depth=20, mag=8.6, status="reviewed"):
    values = f"{latitude},{longitude},{depth},{mag},mww,{code}"
    return f"{time:%Y-%m-%dT%H:%M:%S.%fZ},{values},At sea,earthquake,{status}\n"


def galle():
    version = versions.in_force()
    names = [zone.name for zone in version.zones]
    return version.outlines[names.index("Galle")].coast[0]


def gauge_row(time, minutes=125, height=1.4, name="Galle harbour"):
    latitude, longitude = galle()
    return (
        f"{time:%Y-%m-%dT%H:%M:%S.%fZ},2.3,93.1,{name},{latitude},{longitude},{minutes},{height}\n"
    )


def settle(event, minutes=1, failing=()):
    """End every delivery of the event's bulletins, so many minutes after its issue."""
    for each in Delivery.objects.filter(message__bulletin__event=event):
        if each.address in failing:
            each.state = "failed"
        else:
            issued_at = each.message.bulletin.issued_at
            each.state, each.sent_at = "sent", issued_at + timedelta(minutes=minutes)
        each.save()
