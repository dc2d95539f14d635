"""A country's part in a scenario, and what one user may do with it."""

from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.urls import reverse

from common.phrases import phrase
from contacts.models import Country, User
from exercises.applications.participants import choice_of
from exercises.models.applications import Choice, Contact
from exercises.models.national import NationalAction, NationalEntry
from exercises.models.schedules import Run
from exercises.models.wave_exercises import Scenario


@dataclass(frozen=True)
class Desk:
    choice: Choice
    user: User
    is_own: bool  # Otherwise the user is of the exercise team, which only reads.

    @property
    def scenario(self) -> Scenario:
        return self.choice.scenario

    @property
    def country(self) -> Country:
        return self.choice.application.country

    @cached_property
    def run(self) -> Run | None:
        return self.scenario.runs.last()

    @property
    def entries(self) -> QuerySet[NationalEntry]:
        return self.scenario.national_entries.filter(country=self.country)

    @property
    def actions(self) -> QuerySet[NationalAction]:
        return self.scenario.national_actions.filter(country=self.country)

    @property
    def may_log(self) -> bool:
        agency = self.user.agency
        return self.is_own and self.user.acts_for_agency and not (agency and agency.is_observer)

    @cached_property
    def may_plan(self) -> bool:
        """The director, the director's agency, and the agency that applied."""
        application, user = self.choice.application, self.user
        named = Q(agency=user.agency_id) | (Q(email__iexact=user.email) & ~Q(email=""))
        directs = application.contacts.filter(named, role=Contact.Role.DIRECTOR)
        return self.may_log and (application.agency_id == user.agency_id or directs.exists())

    def get_absolute_url(self) -> str:
        return reverse("exercises:national:desk", args=[self.scenario.pk, self.country.pk])

    def check_logs(self) -> None:
        if not self.may_log:
            raise PermissionDenied(
                phrase("Only those who play for {country} write in its log.", country=self.country)
            )

    def check_plans(self) -> None:
        if not self.may_plan:
            raise PermissionDenied(
                phrase("Only the national director's agency changes the schedule.")
            )


def open_to(user: User, scenario: Scenario) -> list[Desk]:
    """The user's own country's first. The exercise team sees every country's."""
    if not scenario.has_phase_b:
        return []
    own = choice_of(scenario, user)
    desks = [Desk(own, user, is_own=True)] if own and own.phase_b else []
    if scenario.exercise.is_run_by(user):
        others = scenario.choices.accepted().exclude(phase_b="").order_by("application")
        rows = others.select_related("application__country")
        desks += [Desk(choice, user, is_own=False) for choice in rows if choice != own]
    return desks


def find(user: User, pk: int, country: str) -> Desk:
    for scenario in Scenario.objects.filter(pk=pk):
        for desk in open_to(user, scenario):
            if desk.country.pk == country:
                return desk
    raise Http404("You have no part in this country's exercise.")
