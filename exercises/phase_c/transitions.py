"""Every step of a request and of its offers: who takes it, when, and who is told."""

from dataclasses import dataclass
from enum import StrEnum

from common.phrases import Words, joined, lowered, noop, phrase
from exercises.models.assistance import AssistanceOffer, AssistanceRequest, AssistanceStep

Action, Request, Offer = AssistanceStep.Action, AssistanceRequest.State, AssistanceOffer.State


class Party(StrEnum):
    REQUESTER = noop("the requesting country")
    CENTRE = noop("the coordination centre")
    HELPER = noop(
        "the offering country"
    )  # Of an offer, its own. Of a request, all once it is passed on.


@dataclass(frozen=True)
class Transition:
    by: tuple[Party, ...]
    request_in: tuple[str, ...]
    request_becomes: str = ""
    offer_in: tuple[str, ...] = ()
    offer_becomes: str = ""
    needs_note: bool = False


REQUESTER, CENTRE, HELPER = (Party.REQUESTER,), (Party.CENTRE,), (Party.HELPER,)
OPEN, OUT = (Request.OPEN,), (Request.SUBMITTED, Request.RETURNED, Request.OPEN)
WAITING, STANDING = (Offer.OFFERED,), (Offer.OFFERED, Offer.ACCEPTED)

TRANSITIONS: dict[str, Transition] = {
    Action.SUBMIT: Transition(REQUESTER, (Request.DRAFT, Request.RETURNED), Request.SUBMITTED),
    Action.SEND_BACK: Transition(CENTRE, (Request.SUBMITTED,), Request.RETURNED, needs_note=True),
    Action.PASS_ON: Transition(CENTRE, (Request.SUBMITTED,), Request.OPEN),
    Action.UPDATE: Transition(REQUESTER, (Request.SUBMITTED, Request.OPEN)),
    Action.REMARK: Transition(REQUESTER + CENTRE + HELPER, OUT, needs_note=True),
    Action.CLOSE: Transition(REQUESTER + CENTRE, OUT, Request.CLOSED),
    Action.OFFER: Transition(HELPER, OPEN),
    Action.ACCEPT: Transition(REQUESTER, OPEN, offer_in=WAITING, offer_becomes=Offer.ACCEPTED),
    Action.DECLINE: Transition(REQUESTER, OPEN, offer_in=WAITING, offer_becomes=Offer.DECLINED),
    Action.WITHDRAW: Transition(HELPER, OPEN, offer_in=STANDING, offer_becomes=Offer.WITHDRAWN),
}


def obstacle(action: str, party: Party | None, request: str, offer: str = "") -> Words:
    """Why this party cannot take this step in these states. Empty if it can."""
    transition = TRANSITIONS[action]
    if party not in transition.by:
        parties = joined(phrase(" or "), map(phrase, transition.by))
        return phrase("This step is for {parties}.", parties=parties)
    if bool(offer) != bool(transition.offer_in):
        if transition.offer_in:
            return phrase("This step is about an offer.")
        return phrase("This step is about the whole request.")
    if request not in transition.request_in:
        return phrase(
            "Nothing was sent, because the request's state is “{state}”.",
            state=Request(request).label,
        )
    if offer and offer not in transition.offer_in:
        return phrase(
            "Nothing was sent, because the offer is already {state}.",
            state=lowered(Offer(offer).label),
        )
    return ""
