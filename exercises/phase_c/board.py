"""What is needed, offered and accepted, as one user sees it."""

from dataclasses import dataclass

from common.phrases import Words, phrase
from exercises.models.assistance import AssistanceOffer, AssistanceRequest, AssistanceStep, Need
from exercises.phase_c import drafting
from exercises.phase_c.seats import Seat
from exercises.phase_c.transitions import Action, Offer, Party


@dataclass(frozen=True)
class Tally:
    need: Need
    offers: list[tuple[AssistanceOffer, set[str]]]  # Each with the steps open to the user.

    def _total(self, state: str) -> int:
        return sum(offer.quantity for offer, _ in self.offers if offer.state == state)

    @property
    def offered(self) -> int:
        """And not yet answered."""
        return self._total(Offer.OFFERED)

    @property
    def accepted(self) -> int:
        return self._total(Offer.ACCEPTED)

    @property
    def lacking(self) -> int:
        return max(self.need.quantity - self.accepted, 0)


@dataclass(frozen=True)
class Card:
    request: AssistanceRequest
    tallies: list[Tally]
    actions: set[str]
    may_edit: bool


def card(seat: Seat, request: AssistanceRequest) -> Card:
    tallies = [
        Tally(need, [(offer, seat.actions(request, offer)) for offer in need.offers.all()])
        for need in request.needs.prefetch_related("offers__country")
    ]
    return Card(request, tallies, seat.actions(request), drafting.may_edit(seat, request))


def cards(seat: Seat) -> list[Card]:
    requests = sorted(seat.requests, key=lambda each: each.closed_at is not None)
    return [card(seat, request) for request in requests]


def history(seat: Seat) -> list[AssistanceStep]:
    """Newest first. A helper's begins where the centre passed the request on."""
    steps = AssistanceStep.objects.filter(request__in=seat.requests).select_related(
        "request__country", "agency__country", "offer__need", "offer__country"
    )
    is_outside = seat.party == Party.HELPER and not seat.sees_all
    return [
        step
        for step in steps.order_by("-pk")
        if not is_outside or step.created_at >= (step.request.passed_on_at or step.created_at)
    ]


def waiting_for(seat: Seat) -> list[Words]:
    """What this user should do now, in words."""
    due: list[Words] = []
    for each in cards(seat):
        country = each.request.country
        offers = [pair for tally in each.tallies for pair in tally.offers]
        if Action.SUBMIT in each.actions:
            due.append(
                phrase("Your request was sent back for details.")
                if each.request.submitted_at
                else phrase("Your request is still a draft.")
            )
        if Action.PASS_ON in each.actions:
            due.append(phrase("The request of {country} waits to be passed on.", country=country))
        if count := sum(Action.ACCEPT in actions for _, actions in offers):
            due.append(phrase("Offers that wait for your answer: {count}.", count=count))
        has_offered = any(offer.country == seat.country for offer, _ in offers)
        is_short = any(tally.lacking for tally in each.tallies)
        if Action.OFFER in each.actions and is_short and not has_offered:
            due.append(phrase("{country} asks for assistance. Can you offer any?", country=country))
    return due
