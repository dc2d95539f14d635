"""Signed-in pages about national statuses and what the public is told."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from bulletins.forms.issuing import ConfirmationForm
from bulletins.models import Event
from bulletins.models.publishing import PublishingProcedure
from bulletins.products.public import preview_alone
from bulletins.public import announcing, gathering, pages
from bulletins.public.forms import PublishingForm
from common import audit
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase, words_of
from common.polling import Fragment
from contacts import access
from contacts.access import SignedInRequest, provider_of
from contacts.shared_polls import shared


@access.members
def history(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.visible_to(request.user), pk=pk)
    reports = event.statuses.select_related("country", "agency", "standing").reverse()
    if country := request.GET.get("country", ""):
        reports = reports.filter(country=country) if country.isalpha() else reports.none()
    context = {
        "event": event,
        "title": event.revision_for(request.user) or event,
        "mode": event.mode,
        "country": country,
        "statuses": gathering.national_statuses([pk])[pk],
        "page": Paginator(reports, 50).get_page(request.GET.get("page")),
    }
    return render(request, "bulletins/public/history.html", context)


@shared(access.members, longest=4)
def panel(request: SignedInRequest, pk: int) -> Fragment:
    event = get_object_or_404(
        Event.objects.visible_to(request.user).select_related("provider"), pk=pk
    )
    operates = event.provider == request.user.provider
    context = {
        "event": event,
        "statuses": gathering.national_statuses([pk])[pk],
        "announcement": announcing.called_for(event, timezone.now()) if operates else None,
        "is_published": gathering.published().filter(pk=pk).exists(),
    }
    return Fragment(request, "bulletins/public/panel.html", context, is_personal=event.is_rehearsal)


@access.operators
def announce(request: SignedInRequest, pk: int) -> HttpResponse:
    event, now = get_object_or_404(Event.objects.operated_by(request.user), pk=pk), timezone.now()
    form = ConfirmationForm(event.mode, request.POST or None)
    if form.is_valid():
        try:
            product = announcing.announce(event, request.user, now, confirm=event.mode)
        except RuleError as error:
            messages.error(request, words_of(error))
        else:
            messages.success(request, phrase("{product} is issued.", product=product))
        return redirect(event)
    announcement = announcing.called_for(event, now)
    if announcement is None:
        messages.info(request, phrase("No change of national status waits for a public bulletin."))
        return redirect(event)
    context = {
        "event": event,
        "mode": event.mode,
        "announcement": announcement,
        "product": preview_alone(event, now).product,
        "form": form,
    }
    return render(request, "bulletins/public/announce.html", context)


@access.members
def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    """How an exercise would look to the public, which never sees it."""
    exercise = Event.objects.visible_to(request.user).filter(pk=pk, mode=Mode.EXERCISE)
    for event in gathering.gather(exercise, timezone.now()):
        return HttpResponse(pages.render("event", story=pages.Story(event), mode=Mode.EXERCISE))
    raise Http404


@access.operators
def procedure(request: SignedInRequest) -> HttpResponse:
    provider = provider_of(request.user)
    posted = request.POST if request.method == "POST" else None
    form = PublishingForm(posted, instance=PublishingProcedure.objects.of(provider))
    if form.is_valid():
        detail = "\n".join(f"{each.label}: {form.cleaned_data[each.name]}" for each in form)
        with transaction.atomic():
            PublishingProcedure.objects.update_or_create(form.cleaned_data, provider=provider)
            audit.record(request.user, "procedures.publishing-changed", provider, detail=detail)
        messages.success(request, phrase("Saved."))
        return redirect("bulletins:publishing")
    context = {"form": form, "quiet": announcing.QUIET, "longest": announcing.LONGEST_WAIT}
    return render(request, "bulletins/public/procedure.html", context)
