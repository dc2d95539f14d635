"""Pages that everyone concerned with an event can read."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from bulletins import maps
from bulletins.board import Board, board
from bulletins.briefing import briefing
from bulletins.models import Bulletin, Event
from bulletins.products import visits
from bulletins.views.issuing import confirmation
from bulletins.views.workbench import issued_so_far, workbench
from common import languages
from common.polling import Fragment
from contacts import access
from contacts.access import SignedInRequest, agency_of
from contacts.shared_polls import shared


@access.members
def event_list(request: SignedInRequest) -> HttpResponse:
    events = Event.objects.visible_to(request.user).for_lists()
    page = Paginator(events, 25).get_page(request.GET.get("page"))
    return render(request, "bulletins/event_list.html", {"page": page})


@access.members
def event(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.visible_to(request.user), pk=pk)
    if event.latest_bulletin is None or event.provider == request.user.provider:
        return workbench(request, event)
    return _issued(request, event.latest_bulletin)


@access.members
def bulletin(request: SignedInRequest, pk: int) -> HttpResponse:
    bulletin = get_object_or_404(Bulletin.objects.visible_to(request.user), pk=pk)
    return _issued(request, bulletin) if bulletin.number else confirmation(request, bulletin)


def _issued(request: SignedInRequest, bulletin: Bulletin) -> HttpResponse:
    event, user = bulletin.event, request.user
    has_board = event.is_overseen_by(user) and not event.is_rehearsal
    visits.record([bulletin], user)
    context = {
        "bulletin": bulletin,
        "event": event,
        "mode": event.mode,
        **issued_so_far(event),
        "operates": event.provider == user.provider,
        "briefing": briefing(bulletin, agency_of(user)),
        "board": _board(request, bulletin) if has_board else None,
    }
    return render(request, "bulletins/bulletin.html", context)


@shared(access.members, longest=4)
def live_board(request: SignedInRequest, pk: int) -> Fragment:
    bulletin = _polled(request, pk)
    if not bulletin.event.is_overseen_by(request.user):
        raise Http404
    context = {"board": _board(request, bulletin)}
    is_personal = bulletin.event.is_rehearsal
    return Fragment(request, "bulletins/parts/board.html", context, is_personal=is_personal)


@shared(access.members, longest=2)
def newer(request: SignedInRequest, pk: int) -> Fragment:
    """Tells someone who keeps a bulletin open that another has come."""
    bulletin = _polled(request, pk)
    context, is_personal = {"bulletin": bulletin}, bulletin.event.is_rehearsal
    return Fragment(request, "bulletins/parts/newer.html", context, is_personal=is_personal)


def _polled(request: SignedInRequest, pk: int) -> Bulletin:
    issued = Bulletin.objects.issued().filter(event__in=Event.objects.visible_to(request.user))
    return get_object_or_404(issued.select_related("event__provider"), pk=pk)


def _board(request: SignedInRequest, bulletin: Bulletin) -> Board:
    return board(bulletin, timezone.now(), opened=request.GET.get("country"))


@access.operators
def event_map(request: SignedInRequest, pk: int) -> JsonResponse:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    if event.revision is None:
        raise Http404
    with languages.of_reader(request):
        return JsonResponse(maps.of_event(event, event.revision))


@access.members
def bulletin_map(request: SignedInRequest, pk: int) -> JsonResponse:
    bulletin = get_object_or_404(Bulletin.objects.visible_to(request.user), pk=pk)
    if bulletin.revision is None:
        raise Http404
    with languages.of_reader(request):
        return JsonResponse(maps.of_bulletin(bulletin, bulletin.revision))
