"""A user's place in a scenario's phase C."""

from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.http import Http404
from django.urls import reverse

from common.phrases import Words
from contacts.models import Country, User
from exercises.applications.participants import choice_of
from exercises.models.applications import PhaseC
from exercises.models.assistance import AssistanceOffer, AssistanceRequest
from exercises.models.wave_exercises import Scenario
from exercises.phase_c.transitions import TRANSITIONS, Party, obstacle

PARTIES: dict[str, Party] = {PhaseC.REQUESTING: Party.REQUESTER, PhaseC.OFFERING: Party.HELPER}


@dataclass(frozen=True)
class Seat:
    scenario: Scenario
    user: User
    party: Party | None  # None for the exercise team, which only watches.
    country: Country | None
    sees_all: bool

    def get_absolute_url(self) -> str:
        return reverse("exercises:assistance:board", args=[self.scenario.pk])

    @property
    def acts(self) -> bool:
        is_observer = self.user.agency is not None and self.user.agency.is_observer
        return self.user.acts_for_agency and (self.party == Party.CENTRE or not is_observer)

    @property
    def requests(self) -> QuerySet[AssistanceRequest]:
        """A draft is its country's alone. Helpers see what the centre has passed on."""
        seen = Q(country=self.country)
        if self.sees_all:
            seen |= Q(submitted_at__isnull=False)
        if self.party == Party.HELPER:
            seen |= Q(passed_on_at__isnull=False)
        return self.scenario.assistance_requests.filter(seen).select_related("country")

    @property
    def own_request(self) -> AssistanceRequest | None:
        unclosed = self.requests.exclude(state=AssistanceRequest.State.CLOSED)
        return unclosed.filter(country=self.country).first()

    @property
    def may_request(self) -> bool:
        return self.acts and self.party == Party.REQUESTER

    def party_to(self, request: AssistanceRequest, offer: AssistanceOffer | None) -> Party | None:
        """A country is no party to another's request, nor a helper to another's offer."""
        if self.party == Party.REQUESTER:
            is_party = request.country == self.country
        elif self.party == Party.HELPER:
            is_party = bool(request.passed_on_at) and (not offer or offer.country == self.country)
        else:
            is_party = True
        return self.party if is_party and self.acts else None

    def obstacle(
        self, action: str, request: AssistanceRequest, offer: AssistanceOffer | None = None
    ) -> Words:
        party = self.party_to(request, offer)
        return obstacle(action, party, request.state, offer.state if offer else "")

    def actions(self, request: AssistanceRequest, offer: AssistanceOffer | None = None) -> set[str]:
        return {action for action in TRANSITIONS if not self.obstacle(action, request, offer)}


def seat_of(user: User, scenario: Scenario) -> Seat | None:
    if user.agency_id is None or not scenario.has_phase_c:
        return None
    if user.agency_id == scenario.exercise.coordination_centre_id:
        return Seat(scenario, user, Party.CENTRE, None, sees_all=True)
    choice, is_team = choice_of(scenario, user), scenario.exercise.is_run_by(user)
    if choice and choice.phase_c:
        return Seat(scenario, user, PARTIES[choice.phase_c], choice.application.country, is_team)
    return Seat(scenario, user, None, None, sees_all=True) if is_team else None


def find(user: User, pk: int) -> Seat:
    scenario = Scenario.objects.visible_to(user).filter(pk=pk).first()
    if scenario and (seat := seat_of(user, scenario)):
        return seat
    raise Http404("You have no part in phase C of such a scenario.")


def find_request(user: User, pk: int) -> tuple[Seat, AssistanceRequest]:
    for request in AssistanceRequest.objects.filter(pk=pk):
        seat = find(user, request.scenario_id)
        if seat.requests.filter(pk=request.pk).exists():
            return seat, request
    raise Http404("There is no such request for you to see.")
