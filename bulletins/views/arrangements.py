"""The standing choices of a provider with several series: its wording, and who gets what."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins import drafting
from bulletins.forms.profiles import ArrangementForm, OtherProviderFormSet, ProfileForm
from bulletins.models.products import Series
from bulletins.models.profiles import ServiceProfile
from bulletins.products import arranging, recipients
from bulletins.regions.traits import TRAITS
from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest, provider_of
from contacts.models import Provider


def _provider(request: SignedInRequest) -> Provider:
    provider = provider_of(request.user)
    if not TRAITS[provider.region].is_restricted:
        raise Http404
    return provider


@access.operators
def profile(request: SignedInRequest) -> HttpResponse:
    provider = _provider(request)
    profile = ServiceProfile.objects.of(provider)
    form = ProfileForm(request.POST or None, instance=profile)
    others = OtherProviderFormSet(request.POST or None, initial=profile.others, prefix="others")
    if all([form.is_valid(), others.is_valid()]):
        kept = [each for each in others if each.cleaned_data and each not in others.deleted_forms]
        profile.others = [
            {name: each.cleaned_data[name] for name in each.base_fields} for each in kept
        ]
        changes = [f"{form[name].label}: {form.cleaned_data[name]}" for name in form.changed_data]
        changes += [f"Other providers: {profile.others}"] if others.has_changed() else []
        with transaction.atomic():
            form.save()
            audit.record(request.user, "procedures.changed", profile, detail="\n".join(changes))
        messages.success(
            request, phrase("Saved. A draft that was made before this keeps its wording.")
        )
        return redirect("bulletins:profile")
    context = {"form": form, "others": others, "issuer": drafting.issuer(provider)}
    return render(request, "bulletins/profile.html", context)


@access.operators
def arrangements(request: SignedInRequest) -> HttpResponse:
    provider = _provider(request)
    sections = {series: _section(request, provider, series) for series in arranging.SERIES}
    for series, section in sections.items():
        form = section["form"]
        if form.is_valid():
            try:
                started = arranging.start(request.user, series, **form.cleaned_data)
            except (InputError, RuleError) as error:
                form.add_error(None, words_of(error))
            else:
                messages.success(
                    request,
                    phrase(
                        "{started} is recorded. {agency} is told.",
                        started=started,
                        agency=started.agency,
                    ),
                )
                return redirect("bulletins:arrangements")
    ended = provider.arrangements.exclude(ended_at=None).order_by("-ended_at")
    context = {
        "sections": sections.values(),
        "ended": ended.select_related("agency__country", "ended_by"),
    }
    return render(request, "bulletins/arrangements.html", context)


@access.operators
@require_POST
def end_arrangement(request: SignedInRequest, pk: int) -> HttpResponse:
    arrangement = get_object_or_404(provider_of(request.user).arrangements, pk=pk)
    arranging.end(arrangement, request.user)
    messages.success(request, phrase("{arrangement} has ended.", arrangement=arrangement))
    return redirect("bulletins:arrangements")


def _section(request: SignedInRequest, provider: Provider, series: Series) -> dict[str, Any]:
    rows = provider.arrangements.in_force().filter(series=series)
    served = arranging.agencies(provider, series)
    posted = request.POST if series in request.POST else None
    return {
        "series": series,
        "rows": rows.select_related("agency__country", "created_by"),
        "served": set(served),
        "reached": set(served.filter(addresses__channel__in=recipients.channels())),
        "form": ArrangementForm(arranging.eligible(provider, series), posted, prefix=series),
    }
