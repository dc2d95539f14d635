from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins.feeds import alarms, choosing, desk, paging
from bulletins.feeds.forms import DismissalForm, WatchProcedureForm
from bulletins.feeds.health import feed_health
from bulletins.models import Alarm, Event, Feed, Solution, WatchProcedure
from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from common.polling import Fragment, fragment
from contacts import access
from contacts.access import SignedInRequest, provider_of
from contacts.shared_polls import shared

RECENT_SOLUTIONS = 25


@access.operators
def procedure(request: SignedInRequest) -> HttpResponse:
    provider = provider_of(request.user)
    form = WatchProcedureForm(request.POST or None, instance=WatchProcedure.objects.of(provider))
    if form.is_valid():
        detail = "\n".join(f"{each.label}: {form.cleaned_data[each.name]}" for each in form)
        with transaction.atomic():
            form.instance.pk = WatchProcedure.objects.lock(provider).pk
            form.save()
            audit.record(request.user, "procedures.watch-changed", provider, detail=detail)
        messages.success(request, phrase("Saved."))
        return redirect("bulletins:feeds:procedure")
    recent = Solution.objects.operated_by(request.user).standing().order_by("-time")
    context = {
        "form": form,
        "feeds": feed_health(provider.feeds.all(), timezone.now()),
        "paged": paging.addressees(provider, escalated=False),
        "recent": recent[:RECENT_SOLUTIONS],
    }
    return render(request, "bulletins/feeds/procedure.html", context)


@access.operators
@require_POST
def switch(request: SignedInRequest, pk: int) -> HttpResponse:
    feed = get_object_or_404(Feed.objects.operated_by(request.user), pk=pk)
    on = request.POST.get("to") == "on"
    choosing.switch(feed, request.user, on=on)
    said = phrase("{feed} is on.", feed=feed) if on else phrase("{feed} is off.", feed=feed)
    messages.success(request, said)
    return redirect("bulletins:feeds:procedure")


@access.overseers
def status(request: SignedInRequest) -> HttpResponse:
    user = request.user
    feeds = Feed.objects.all() if user.is_secretariat else Feed.objects.operated_by(user)
    context = {"feeds": feed_health(feeds.select_related("provider__agency"), timezone.now())}
    return fragment(request, "bulletins/feeds/health.html", context)


@access.operators
def panel(request: SignedInRequest, pk: int) -> HttpResponse:
    own = Event.objects.operated_by(request.user).select_related("revision", "provider")
    event = get_object_or_404(own.defer("revision__isochrones", "revision__matrix"), pk=pk)
    return fragment(request, "bulletins/feeds/event.html", desk.for_event(event))


@shared(access.operators, longest=2)
def sounding(request: SignedInRequest) -> Fragment:
    context = {"sounding": desk.sounding(provider_of(request.user))}
    return Fragment(request, "bulletins/feeds/alarms.html", context)


@access.operators
@require_POST
def take(request: SignedInRequest, pk: int) -> HttpResponse:
    alarm = _alarm(request, pk)
    alarms.take(alarm, request.user)
    return redirect(alarm.event)


@access.operators
def dismiss(request: SignedInRequest, pk: int) -> HttpResponse:
    alarm = _alarm(request, pk)
    form = DismissalForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            alarms.dismiss(alarm, request.user, form.cleaned_data["reason"])
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
        else:
            messages.success(request, phrase("Dismissed. The alarm sounds again if a level rises."))
            return redirect("home")
    context = {"alarm": alarm, "form": form, "mode": alarm.event.mode}
    return render(request, "bulletins/feeds/dismiss.html", context)


@access.operators
@require_POST
def adopt(request: SignedInRequest, pk: int) -> HttpResponse:
    solution = get_object_or_404(Solution.objects.operated_by(request.user), pk=pk)
    event = choosing.adopt(solution, request.user)
    messages.success(
        request, phrase("The earthquake is now {event}. Nothing has been sent.", event=event)
    )
    return redirect(event)


@access.operators
@require_POST
def split_off(request: SignedInRequest, pk: int) -> HttpResponse:
    solution = get_object_or_404(Solution.objects.operated_by(request.user), pk=pk)
    event = solution.track.event
    try:
        own = choosing.split_off(solution, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    else:
        track = solution.track
        messages.success(
            request,
            phrase(
                "{track} is split off, and now belongs to event {event}.", track=track, event=own.pk
            )
            if own
            else phrase("{track} is split off, and calls for no alarm by itself.", track=track),
        )
    return redirect(event or "home")


def _alarm(request: SignedInRequest, pk: int) -> Alarm:
    own = Alarm.objects.filter(event__in=Event.objects.operated_by(request.user))
    return get_object_or_404(own, pk=pk)
