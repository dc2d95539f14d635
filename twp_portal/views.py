from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db.models import Case, Q, When
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.templatetags.static import static
from django.utils import timezone, translation
from django.views.decorators.http import require_POST
from django.views.defaults import page_not_found, server_error
from django.views.i18n import set_language

from bulletins.briefing import briefing
from bulletins.feeds.desk import for_desk
from bulletins.models import Alarm, Bulletin, Event
from bulletins.models.events import EventQuerySet
from common.errors import InputError
from common.modes import Mode
from common.phrases import phrase
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import ChangeRequest, User
from dissemination.health import health

RECENT = timedelta(hours=24)
RECENT_FOR_A_TEST = timedelta(hours=1)


@access.signed_in
def home(request: SignedInRequest) -> HttpResponse:
    return render(request, "home.html", _news(request.user))


@access.signed_in
def home_news(request: SignedInRequest) -> HttpResponse:
    return fragment(request, "parts/news.html", _news(request.user))


@access.signed_in
def home_to_do(request: SignedInRequest) -> HttpResponse:
    """What can wait for days. It is slow to look up, so the news does not wait for it."""
    waiting = ChangeRequest.objects.waiting_for(request.user)
    context = {"requests": waiting.select_related("country", "created_by")}
    return fragment(request, "parts/to_do.html", context)


def _news(user: User) -> dict[str, Any]:
    current = _current_events(user)
    own = current if user.is_secretariat else current.operated_by(user)
    received = current.exclude(pk__in=own).select_related(
        "latest_bulletin__event__provider__agency"
    )
    briefings = [
        briefing(event.latest_bulletin, user.agency)
        for event in received
        if event.latest_bulletin and user.agency
    ]
    return {
        "health": health(timezone.now()) if user.provider else None,
        "watch": for_desk(user.provider, own, timezone.now()) if user.provider else None,
        "awaiting": Bulletin.objects.operated_by(user).awaiting_second_person(),
        "events": _by_urgency(own),
        "briefings": sorted(briefings, key=lambda each: each.urgency, reverse=True),
    }


def _current_events(user: User) -> EventQuerySet:
    """By their keys, or each query that builds on these would be slow to plan."""
    since = timezone.now() - RECENT
    current = Event.objects.filter(
        Q(pk__in=Event.objects.under_alert())
        | Q(latest_bulletin__issued_at__gte=since)
        | Q(latest_bulletin=None, revision__isnull=False, created_at__gte=since)
    ).exclude(pk__in=Alarm.objects.dismissals().values("event"))
    return Event.objects.filter(pk__in=list(current.visible_to(user).values_list("pk", flat=True)))


def _by_urgency(events: EventQuerySet) -> EventQuerySet:
    """Live, exercise, test; in each, those under alert first."""
    old = timezone.now() - RECENT_FOR_A_TEST
    return (
        events.exclude(mode=Mode.TEST, latest_bulletin__issued_at__lt=old)
        .order_by(
            Case(When(mode=Mode.LIVE, then=0), When(mode=Mode.EXERCISE, then=1), default=2),
            Case(When(pk__in=events.under_alert(), then=0), default=1),
            "-pk",
        )
        .for_lists()
    )


@access.public
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    """Django's view has the browser remember the choice. An account remembers it too."""
    language = request.POST.get("language", "")
    if language not in dict(settings.LANGUAGES):
        raise InputError(phrase("The portal does not come in that language."))
    if isinstance(request.user, User):
        request.user.language = language
        request.user.save(update_fields=["language"])
    return set_language(request)


def failed(request: HttpRequest) -> HttpResponse:
    """In the browser's language and not the account's, since the database may be what failed."""
    with translation.override(translation.get_language_from_request(request)):
        return server_error(request)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return JsonResponse(
            {"detail": "There is no such route. /api/docs/ lists them."}, status=404
        )
    return page_not_found(request, exception)


@access.public
def icon(request: HttpRequest) -> HttpResponse:
    """A browser asks for this where no page names an icon, as with a chart or a PDF."""
    return redirect(static("icon.svg"))
