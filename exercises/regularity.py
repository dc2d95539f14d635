"""Whether a provider holds as many full tests a year as its region asks for."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from contacts.models import Provider
from exercises.models import CommunicationTest
from exercises.regions import practice_of

State = CommunicationTest.State


@dataclass(frozen=True)
class Shortage:
    provider: Provider
    year: int
    held: int
    planned: int
    needed: int


def regular_tests(provider: Provider, year: int) -> QuerySet[CommunicationTest]:
    """The real ones that were held in that year, or were set for it."""
    tests = provider.communication_tests.filter(kind=CommunicationTest.Kind.ENLARGED)
    real = tests.exclude(origin=CommunicationTest.Origin.SIMULATED)
    return real.alias(at=Coalesce("ts0", "scheduled_at")).filter(at__year=year)


def shortage(provider: Provider, now: datetime) -> Shortage | None:
    needed = practice_of(provider).tests_a_year
    if not needed:
        return None
    states = [test.state(now) for test in regular_tests(provider, now.year)]
    held, planned = states.count(State.HELD), states.count(State.PLANNED) + states.count(State.DUE)
    return Shortage(provider, now.year, held, planned, needed) if held + planned < needed else None
