"""Which service an earthquake calls for, and what follows from that."""

from collections.abc import Sequence
from dataclasses import replace

import msgspec

from bulletins import drafting
from bulletins.assessment import Assessment, NonSeismicSource, Place
from bulletins.content import Kind
from bulletins.dispensable import dispensable
from bulletins.earthquake import Earthquake
from bulletins.models import Event, Revision, WatchProcedure
from bulletins.regions import iotwms
from bulletins.regions.figures import rounded_magnitude
from bulletins.regions.iotwms.assessing import FURTHEST_INLAND_KM, case_of
from bulletins.regions.services.iotwms import naming
from bulletins.sources import joining
from bulletins.zones import assessing as zone_assessing
from bulletins.zones import cautions as zone_cautions
from contacts.models import Country, Provider, User
from forecast.source_zones import SourceZone


def assess_levels(
    provider: Provider, earthquake: Earthquake, source: NonSeismicSource | None = None
) -> Assessment:
    names = dict(Country.objects.values_list("code", "name"))
    return iotwms.assess(earthquake, source=source, country_names=names)


def assess(provider: Provider, earthquake: Earthquake, extra_points: Sequence[Place]) -> Revision:
    """The bulletins list zones, and so no points."""
    return _revision(earthquake, assess_levels(provider, earthquake))


def assess_source(provider: Provider, origin: Earthquake, source: NonSeismicSource) -> Revision:
    return _revision(origin, assess_levels(provider, origin, source))


def _revision(earthquake: Earthquake, assessment: Assessment) -> Revision:
    return Revision(
        title=iotwms.title(assessment),
        origin_time=earthquake.time,
        assessment_data=msgspec.to_builtins(assessment),
        isochrones=[],
        matrix={},
        notes=[],
    )


def criterion_met(assessment: Assessment, procedure: WatchProcedure) -> str:
    if assessment.service_level:
        return f"{assessment.rule.conditions}."
    case = case_of(assessment)
    near = replace(
        case,
        magnitude=case.magnitude + procedure.near_magnitude,
        inland_km=case.inland_km - procedure.near_km,
    )
    if near.service_level:
        return "It calls for no bulletin, but is near to one."
    threshold = procedure.alarm_magnitude
    if (
        threshold is not None
        and rounded_magnitude(case.magnitude) >= threshold
        and case.zone == SourceZone.INDIAN_OCEAN
        and case.inland_km <= FURTHEST_INLAND_KM
    ):
        return f"It calls for no bulletin, but the magnitude is {threshold:.1f} or more."
    return ""


def follow_revision(event: Event, user: User | None) -> None:
    """Run the zone model where the rules ask for it, and where a threat in force needs renewing."""
    naming.name_if_due(event)
    joining.advance_series(event)
    assessment = event.revision.assessment if event.revision else None
    if assessment is None or assessment.source:
        return
    if assessment.service_level > 1 or Event.objects.under_alert().filter(pk=event.pk).exists():
        with dispensable(f"The zone model could not be started for event {event.pk}"):
            zone_assessing.start(event, user)


def cautions(event: Event, assessment: Assessment, kind: Kind | None) -> list[str]:
    situation = drafting.situation(event)
    kind = kind or next(iter(iotwms.next_kinds(situation)), None)
    if kind in (None, Kind.EARTHQUAKE, Kind.RETRACTION):  # None of them tells of a forecast.
        return []
    return [*iotwms.cautions(situation, kind), *zone_cautions.cautions(event)]


def sea(assessment: Assessment) -> str:
    return SourceZone(assessment.basin).label if assessment.basin else "None of the three"
