from datetime import UTC, datetime, timedelta

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from common.phrases import phrase
from contacts import access
from contacts.access import SignedInRequest
from exercises.calendars import feed
from exercises.calendars.entries import entries
from exercises.calendars.months import Month
from exercises.models import CalendarFeed

BEGINNING, END = datetime(1900, 1, 1, tzinfo=UTC), datetime(3000, 1, 1, tzinfo=UTC)
FEED_REACHES_BACK = timedelta(days=400)


@access.members
def month(request: SignedInRequest) -> HttpResponse:
    now = timezone.now()
    shown = Month.parse(request.GET.get("month") or f"{now:%Y-%m}")
    found = entries(request.user, *shown.span, now)
    context = {
        "month": shown,
        "weeks": shown.grid(found),
        "today": now.date(),
        "is_empty": not found,
        "later": entries(request.user, max(shown.span[1], now), END, now)[:3],
    }
    return render(request, "exercises/month.html", context)


@access.members
def listing(request: SignedInRequest) -> HttpResponse:
    now = timezone.now()
    found = entries(request.user, BEGINNING, END, now)
    coming = [
        each
        for each in found
        if each.state == "due" or (each.starts_at > now and each.state != "held")
    ]
    past = [each for each in reversed(found) if each not in coming]
    page = Paginator(past, 50).get_page(request.GET.get("page"))
    return render(request, "exercises/list.html", {"coming": coming, "page": page})


@access.members
@never_cache
def subscribe(request: SignedInRequest) -> HttpResponse:
    if "revoke" in request.POST:
        feed.revoke(request.user)
        messages.success(request, phrase("Your calendar address no longer works."))
        return redirect("exercises:subscribe")
    address = feed.renew(request.user, timezone.now()) if request.method == "POST" else ""
    context = {"address": address, "feed": CalendarFeed.objects.filter(user=request.user).first()}
    return render(request, "exercises/subscribe.html", context)


@access.public
@never_cache
@require_safe
def ical(request: HttpRequest, secret: str) -> HttpResponse:
    user, now = feed.owner(secret), timezone.now()
    if user is None:
        raise Http404
    content = feed.write(entries(user, now - FEED_REACHES_BACK, END, now), now)
    return HttpResponse(content, "text/calendar; charset=utf-8")
