"""A test's page, and what its parties do there."""

from collections import defaultdict
from datetime import datetime
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins.models import Event, WarningStatus
from common import attachments
from common.phrases import phrase
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import Agency, User
from dissemination.health import health
from exercises import checklist, confirmations, launching, recipients
from exercises.models import CommunicationTest, ListedAddress
from exercises.models.communication_tests import Participant
from exercises.regions import kind_of
from exercises.timeline import Party


@access.members
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    test, user, now = _visible(request, pk), request.user, timezone.now()
    measured = checklist.Measured.of(test)
    items, own = checklist.items(test, user, now, measured), checklist.parties_of(test, user)
    parties = sorted(Party, key=lambda party: party not in own)
    by_party = {party: [each for each in items if each.step.party == party] for party in parties}
    context = {
        **_times(test, user, measured),
        "state": test.state(now),
        "kind": kind_of(test),
        "statuses": list(WarningStatus.Status),
        "channels": recipients.channels_of(test),
        "checklists": [(party, party in own, rows) for party, rows in by_party.items() if rows],
        "cut_short": checklist.cut_short(test) if test.is_pending else [],
        "owes_confirmation": confirmations.is_owed(test, user),
        "own_addresses": recipients.frozen(test).filter(participant__agency=user.agency_id),
    }
    if test.is_run_by(user):
        context |= _for_organisers(test, user, now)
    return render(request, "exercises/test.html", context)


@access.members
def times(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _visible(request, pk)
    context = _times(test, request.user, checklist.Measured.of(test))
    return fragment(request, "exercises/parts/times.html", context)


@access.members
def attachment(request: SignedInRequest, pk: int, attachment_pk: int) -> HttpResponse:
    files = _visible(request, pk).attachments
    return attachments.serve(get_object_or_404(files.all(), pk=attachment_pk))


@access.members
@require_POST
def tick(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    test = _visible(request, pk)
    is_done = "undo" not in request.POST
    checklist.tick_by_hand(test, key, request.user, timezone.now(), is_done=is_done)
    return redirect(f"{test.get_absolute_url()}#step-{key}")


@access.duty_staff
@require_POST
def confirm(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _visible(request, pk)
    confirmations.confirm(test, request.user)
    messages.success(
        request,
        phrase("{provider} can see that its announcement reached you.", provider=test.provider),
    )
    return redirect(test)


def _visible(request: SignedInRequest, pk: int) -> CommunicationTest:
    tests = CommunicationTest.objects.visible_to(request.user)
    return get_object_or_404(tests.select_related("provider__agency"), pk=pk)


def _times(test: CommunicationTest, user: User, measured: checklist.Measured) -> dict[str, Any]:
    stamps, calls, runs = measured.stamps, measured.calls, test.is_run_by(user)
    participants = _named(test)
    shown = participants if runs else participants.filter(agency=user.agency_id)
    return {
        "calls": [each for pk, each in calls.items() if runs or pk == user.agency_id],
        "own_call": calls.get(user.agency_id or 0),
        "visited": sum(bool(each.visited_at) for each in calls.values()),
        "reported": sum(bool(each.reported_at) for each in calls.values()),
        "test": test,
        "runs": runs,
        "stamps": stamps,
        "readers": [(each.agency, stamps.ts2.get(each.agency_id)) for each in shown],
        "event": Event.objects.visible_to(user).filter(bulletins__communication_test=test).first(),
    }


def _for_organisers(test: CommunicationTest, user: User, now: datetime) -> dict[str, Any]:
    preview = recipients.preview(test) if test.is_pending else None
    listed = preview.listed if preview and not test.frozen_at else _frozen_list(test)
    is_near = test.is_pending and launching.is_near(test, now)
    return {
        "preview": preview,
        "listed": listed,
        "address_count": sum(map(len, listed.values())),
        "list_is_behind": preview and _values(listed) != _values(preview.listed),
        "lapsed": recipients.lapsed(test) if test.is_pending and test.frozen_at else [],
        "confirmations": confirmations.confirmations(test),
        "letters": test.letters.select_related("message").defer("message__enclosures"),
        "will_launch_itself": launching.will_launch_itself(test, now),
        "may_launch": is_near and user.provider == test.provider,
        "obstacle": launching.obstacle(test, now) if is_near else "",
        "health": health(now) if is_near else None,
    }


def _frozen_list(test: CommunicationTest) -> dict[Agency, list[ListedAddress]]:
    addresses = defaultdict(list)
    for address in ListedAddress.objects.filter(participant__test=test):
        addresses[address.participant_id].append(address)
    return {each.agency: addresses[each.pk] for each in _named(test)}


def _named(test: CommunicationTest) -> QuerySet[Participant]:
    """With no more of each agency than its name needs."""
    participants = test.participants.select_related("agency__country")
    return participants.only("test", "agency__acronym", "agency__country__name")


def _values(listed: dict[Agency, list[ListedAddress]]) -> set[tuple[int, str, str]]:
    return {(agency.pk, row.channel, row.value) for agency, rows in listed.items() for row in rows}
