"""What the Indian Ocean rules need to know of a provider and of an event."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

import msgspec
from django.conf import settings

from bulletins.content import (
    Dispatch,
    FurtherEarthquake,
    Issuer,
    OtherProvider,
    Relation,
    Situation,
    ThreatForecast,
)
from bulletins.models import Event
from bulletins.models.profiles import ServiceProfile
from bulletins.models.sources import Joining
from bulletins.public.links import site_url
from bulletins.regions import iotwms
from bulletins.regions.iotwms.names import place_name
from bulletins.renditions.gts import headings
from bulletins.sources.naming import name_of
from bulletins.zones import threats
from bulletins.zones.terms import ZoneThreat
from contacts.models import Provider
from dissemination.models import Message


def issuer(provider: Provider, common: Issuer) -> Issuer:
    profile = ServiceProfile.objects.of(provider)
    return replace(
        common,
        service_name=profile.service_name,
        exchange_url=profile.exchange_url or f"{settings.PORTAL_URL}/",
        public_url=profile.public_url or site_url(),
        status_url=profile.status_url or site_url(),
        contact=_lines(profile.contact) or _contact(provider),
        others=msgspec.convert(profile.others, tuple[OtherProvider, ...]),
        other_systems=_lines(profile.other_systems),
    )


def situation(event: Event, common: Situation) -> Situation:
    messages = (
        event.bulletins.issued().select_related("message").only("event", "issued_at", "message")
    )
    joined = Joining.objects.filter(event=event).select_related("series__revision").first()
    return replace(
        common,
        dispatches=tuple(
            Dispatch(issued_at=each.issued_at, text=as_sent(each.message.text, each.message))
            for each in messages
            if each.issued_at and each.message
        ),
        forecast=_forecast(event),
        name=name_of(event),
        further=tuple(_further(event)),
        told_in=f"event {joined.series_id}, {joined.series}" if joined else "",
    )


def modelled_forecast(zones: Sequence[ZoneThreat], origin: datetime) -> ThreatForecast:
    return iotwms.threat_forecast(zones, origin, is_prerun=False)


def as_sent(text: str, message: Message | None) -> str:
    """A text as a cancellation quotes it: under its GTS heading, if it had one."""
    return "\n".join([*headings([message])[:1], text])


def _further(event: Event) -> Iterator[FurtherEarthquake]:
    joinings = event.further.select_related("event__revision")
    for joining in joinings.order_by("event__revision__origin_time"):
        if revision := joining.event.revision:
            yield FurtherEarthquake(
                earthquake=revision.assessment.earthquake,
                location=place_name(revision.assessment.location),
                relation=Relation(joining.relation),
            )


def _forecast(event: Event) -> ThreatForecast | None:
    if (standing := threats.in_force(event)) is None:
        return None
    # Zones and bulletins are matched by a country's name, so the registry's spelling stands.
    names = {
        area.country: area.country_name for area in standing.forecast.revision.assessment.areas
    }
    zones = [*standing.zones, *standing.unplaced]
    return iotwms.threat_forecast(
        (_renamed(each, names.get(each.zone.country)) for each in zones),
        standing.origin_time,
        is_prerun=all(each.forecast.own_model for each in standing.parts),
        is_outdated=standing.is_outdated,
    )


def _renamed(threat: ZoneThreat, country_name: str | None) -> ZoneThreat:
    zone = threat.zone
    return replace(threat, zone=replace(zone, country_name=country_name or zone.country_name))


def _contact(provider: Provider) -> tuple[str, ...]:
    fax = [f"Fax: {provider.fax_number}"] if provider.fax_number else []
    return (provider.agency.name, *fax, f"Email: {provider.reply_email}")


def _lines(text: str) -> tuple[str, ...]:
    return tuple(line.strip() for line in text.splitlines() if line.strip())
