"""What a package rests on, so that the portal can say when it is outdated, and why."""

import hashlib
from dataclasses import asdict

import msgspec

from bulletins.assessment import Place, with_extra_points
from bulletins.models import MatrixChoice
from bulletins.models.zones import ZoneVersion
from bulletins.regions.traits import TRAITS
from bulletins.zones import threats
from contacts.models import CoastAttribution, Country, ForecastPoint
from exercises.applications import participants
from exercises.models.wave_exercises import Package, Scenario
from exercises.phase_a import schedules
from exercises.wave_plans.packages.terms import Point
from exercises.wave_plans.slots import slots_of


def digests(scenario: Scenario) -> dict[str, str]:
    """Each key is worded for a reader."""
    inputs = {
        "the earthquake or the master schedule": schedules.fingerprint(scenario),
        "the description or the times": facts(scenario),
        "the forecast points": points(scenario),
        "the rules that give the levels": _rules(scenario),
    }
    return {
        name: hashlib.sha256(msgspec.json.encode(value, order="sorted")).hexdigest()
        for name, value in inputs.items()
    }


def changes_since(package: Package) -> list[str]:
    now = digests(package.scenario)
    return [name for name, digest in now.items() if package.inputs.get(name) != digest]


def facts(scenario: Scenario) -> dict[str, object]:
    exercise = scenario.exercise
    return {
        "exercise": exercise.title,
        "region": exercise.get_region_display(),
        "helpdesk": f"{exercise.helpdesk_email} {exercise.helpdesk_telephone}",
        "title": scenario.title,
        "provider": scenario.provider.agency.name,
        "signature": scenario.provider.bulletin_name,
        "background": scenario.background,
        "place": scenario.place,
        "epicentre": scenario.epicentre,
        "slots": [(slot.phases, slot.starts_at, slot.ends_at) for slot in slots_of(scenario)],
    }


def points(scenario: Scenario) -> list[Point]:
    """The region's, and those from applications, which replace any of the same name."""
    countries = participants.countries_of(scenario.exercise.region)
    rows = ForecastPoint.objects.filter(country__in=countries)
    registered = [Place(**row) for row in rows.values("name", "country", "latitude", "longitude")]
    extra = participants.extra_points(scenario)
    names = dict(Country.objects.values_list("code", "name"))
    found = [
        Point(**asdict(each), country_name=names[each.country], is_extra=each in extra)
        for each in with_extra_points(registered, extra)
    ]
    return sorted(found, key=lambda each: (each.country_name, each.name.casefold()))


def _rules(scenario: Scenario) -> object:
    if TRAITS[scenario.exercise.region].has_matrix:
        attributions = dict(CoastAttribution.objects.values_list("stretch", "country"))
        return MatrixChoice.objects.in_force(scenario.provider), attributions
    return ZoneVersion.objects.exclude(number=None).count(), threats.nominated()
