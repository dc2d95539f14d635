"""Filling in a request, and changing one that has been sent."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db import transaction

from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.access import agency_of
from contacts.channels import Channel
from exercises.models.assistance import AssistanceRequest, Need
from exercises.phase_c import annex, stepping
from exercises.phase_c.seats import Seat
from exercises.phase_c.transitions import TRANSITIONS, Action, Party, Request


@dataclass(frozen=True, kw_only=True)
class Wanted:
    asset: str
    quantity: int
    details: str = ""
    id: int | None = None  # Of the need that it was.


@transaction.atomic
def start(seat: Seat) -> AssistanceRequest:
    """The country's one request that is not closed, begun from the registry if there is none."""
    if not seat.may_request or seat.country is None:
        raise PermissionDenied(
            phrase("Only a country that applied to ask for assistance can do so.")
        )
    seat.scenario.exercise.lock()
    agency = agency_of(seat.user)
    links = agency.addresses.filter(channel__in=[Channel.EMAIL, Channel.VOICE, Channel.FAX], rank=1)
    return seat.own_request or seat.scenario.assistance_requests.create(
        country=seat.country,
        authority=agency.name,
        contact_details="\n".join(f"{each.get_channel_display()}: {each}" for each in links),
    )


def may_edit(seat: Seat, request: AssistanceRequest) -> bool:
    return seat.party_to(request, None) == Party.REQUESTER and request.state != Request.CLOSED


def is_out(request: AssistanceRequest) -> bool:
    """Others work from it, so a change is a step that they are told of."""
    return request.state in TRANSITIONS[Action.UPDATE].request_in


@transaction.atomic
def save(
    seat: Seat,
    request: AssistanceRequest,
    values: Mapping[str, object],
    needs: Sequence[Wanted],
    *,
    version: int,
) -> None:
    """``version`` is the one that the user started from."""
    request.lock()
    if not may_edit(seat, request):
        raise RuleError(
            phrase("Only the requesting country changes a request, until it is closed.")
        )
    before, maps = annex.written_out(request), request.situation_map_id
    was_stale = version != request.version
    for name, value in values.items():
        setattr(request, name, value)
    _set_needs(request, needs)
    pairs = zip(before, annex.written_out(request), strict=True)
    changed = [str(new.heading) for old, new in pairs if old != new]
    if not changed and maps == request.situation_map_id:
        return
    if was_stale:
        raise RuleError(
            phrase(
                "A colleague has saved this request since you opened it, so yours was not saved. "
                "Read theirs in another tab. Saving again replaces it with what you see here."
            )
        )
    request.version += 1
    request.save()
    if is_out(request):
        note = f"Changed: {'; '.join(changed) or 'the situation map'}."
        stepping.take(seat, request, Action.UPDATE, note=note)


def _set_needs(request: AssistanceRequest, wanted: Sequence[Wanted]) -> None:
    known = {need.pk: need for need in request.needs.all()}
    for each in wanted:
        need = known.pop(each.id or 0, None) or Need(request=request)
        if need.pk and need.asset != each.asset:
            _check_unanswered(need)
        need.asset, need.quantity, need.details = each.asset, each.quantity, each.details
        need.save()
    for need in known.values():
        _check_unanswered(need)
        need.delete()


def _check_unanswered(need: Need) -> None:
    if need.offers.exists():
        raise InputError(
            phrase("“{need}” has had offers, so it stays. You can change how many.", need=need)
        )
