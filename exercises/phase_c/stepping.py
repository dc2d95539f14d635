"""Taking a step: each one checks the table, moves the state, is recorded and tells the parties."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from common import audit
from common.errors import InputError, RuleError
from common.phrases import joined, phrase
from contacts.access import agency_of
from exercises.models.assistance import AssistanceOffer, AssistanceRequest, AssistanceStep, Need
from exercises.phase_b import holding
from exercises.phase_c import annex, telling
from exercises.phase_c.seats import Seat
from exercises.phase_c.transitions import TRANSITIONS, Action, Offer, Request

DOUBLE_CLICK = timedelta(seconds=10)
STAMPS: dict[str, str] = {
    Request.SUBMITTED: "submitted_at",
    Request.OPEN: "passed_on_at",
    Request.CLOSED: "closed_at",
}
# The other two come with what they change: see ``make_offer`` and ``drafting.save``.
PLAIN_ACTIONS = [each for each in Action if each not in (Action.OFFER, Action.UPDATE)]


@transaction.atomic
def take(
    seat: Seat,
    request: AssistanceRequest,
    action: str,
    *,
    offer: AssistanceOffer | None = None,
    note: str = "",
) -> AssistanceStep:
    request.lock()
    if offer:
        offer.refresh_from_db()
    if action != Action.UPDATE and (twin := _just_taken(seat, request, action, offer, note)):
        return twin
    _check(seat, request, action, offer)
    transition, now = TRANSITIONS[action], timezone.now()
    if transition.needs_note and not note:
        raise InputError(phrase("Write what you want to say."))
    if action in (Action.SUBMIT, Action.UPDATE):
        _check_complete(request)
    if state := transition.request_becomes:
        request.state = state
        if (stamp := STAMPS.get(state)) and getattr(request, stamp) is None:
            setattr(request, stamp, now)
        request.save()
    if state == Request.CLOSED:
        waiting = AssistanceOffer.objects.filter(need__request=request, state=Offer.OFFERED)
        waiting.update(state=Offer.LAPSED, changed_at=now)
    if offer:
        offer.state, offer.changed_at = transition.offer_becomes, now
        offer.save()
    return _record(seat, request, action, offer, note)


@transaction.atomic
def make_offer(seat: Seat, need: Need, **terms: Any) -> AssistanceOffer:
    """The same offer, while it waits for its answer, is made once."""
    request = need.request
    request.lock()
    _check(seat, request, Action.OFFER, None)
    if not request.needs.filter(pk=need.pk).exists():
        raise RuleError(phrase("{country} no longer asks for this.", country=request.country))
    offer, is_new = need.offers.get_or_create(country=seat.country, state=Offer.OFFERED, **terms)
    if is_new:
        _record(seat, request, Action.OFFER, offer, "")
    return offer


def _just_taken(
    seat: Seat, request: AssistanceRequest, action: str, offer: AssistanceOffer | None, note: str
) -> AssistanceStep | None:
    last = request.steps.filter(created_at__gt=timezone.now() - DOUBLE_CLICK).last()
    asked = (seat.user, action, offer, note)
    return last if last and (last.created_by, last.action, last.offer, last.note) == asked else None


def _check(
    seat: Seat, request: AssistanceRequest, action: str, offer: AssistanceOffer | None
) -> None:
    if reason := seat.obstacle(action, request, offer):
        raise RuleError(reason)
    holding.check(request.scenario)


def _check_complete(request: AssistanceRequest) -> None:
    if lacking := annex.missing(request):
        raise InputError(
            phrase(
                "To send the request, fill in: {names}.",
                names=joined(", ", (phrase("“{name}”", name=each) for each in lacking)),
            )
        )
    if request.scenario.exercise.coordination_centre_id is None:
        raise RuleError(phrase("The exercise has no coordination centre yet. Ask its helpdesk."))


def _record(
    seat: Seat, request: AssistanceRequest, action: str, offer: AssistanceOffer | None, note: str
) -> AssistanceStep:
    step = AssistanceStep(
        request=request,
        offer=offer,
        action=action,
        note=note,
        agency=agency_of(seat.user),
        created_by=seat.user,
    )
    step.message = telling.tell(step)
    step.save()
    audit.record(seat.user, f"assistance.{action}", f"{request} in {request.scenario}")
    return step
