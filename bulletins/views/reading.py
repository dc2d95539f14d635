"""Pages that everyone concerned with an event can read."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from bulletins import maps
from bulletins.board import board
from bulletins.briefing import briefing
from bulletins.models import Bulletin, Event
from bulletins.products import visits
from bulletins.views.issuing import confirmation
from bulletins.views.workbench import issued_so_far, workbench
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest, agency_of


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
        "board": board(bulletin, timezone.now()) if has_board else None,
    }
    return render(request, "bulletins/bulletin.html", context)


@access.members
def live_board(request: SignedInRequest, pk: int) -> HttpResponse:
    bulletin = get_object_or_404(Bulletin.objects.visible_to(request.user).issued(), pk=pk)
    if not bulletin.event.is_overseen_by(request.user):
        raise Http404
    return fragment(
        request, "bulletins/parts/board.html", {"board": board(bulletin, timezone.now())}
    )


@access.members
def newer(request: SignedInRequest, pk: int) -> HttpResponse:
    """Tells someone who keeps a bulletin open that another has come."""
    bulletin = get_object_or_404(Bulletin.objects.visible_to(request.user).issued(), pk=pk)
    return fragment(request, "bulletins/parts/newer.html", {"bulletin": bulletin})


@access.operators
def event_map(request: SignedInRequest, pk: int) -> JsonResponse:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    if event.revision is None:
        raise Http404
    return JsonResponse(maps.of_event(event, event.revision))


@access.members
def bulletin_map(request: SignedInRequest, pk: int) -> JsonResponse:
    bulletin = get_object_or_404(Bulletin.objects.visible_to(request.user), pk=pk)
    if bulletin.revision is None:
        raise Http404
    return JsonResponse(maps.of_bulletin(bulletin, bulletin.revision))
