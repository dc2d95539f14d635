"""The zones and their versions, and each country's threshold."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.models.zones import Threshold, ZoneVersion
from bulletins.zones import access, downloads, threats, thresholds, versions
from bulletins.zones.forms import ThresholdForm
from common.errors import InputError
from common.phrases import phrase, words_of
from contacts.access import SignedInRequest, agency_of
from forecast.waves.terms import THREAT_THRESHOLD_M


@access.readers
def current(request: SignedInRequest) -> HttpResponse:
    return _page(request, versions.in_force())


@access.readers
def version(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, get_object_or_404(ZoneVersion, pk=pk))


@access.readers
def shapefile(request: SignedInRequest, pk: int) -> HttpResponse:
    return downloads.shapefile(get_object_or_404(ZoneVersion, pk=pk))


@access.readers
def geojson(request: SignedInRequest, pk: int) -> HttpResponse:
    return downloads.geojson(get_object_or_404(ZoneVersion, pk=pk))


@access.nominators
@require_POST
def nominate(request: SignedInRequest) -> HttpResponse:
    form = ThresholdForm(request.POST)
    if form.is_valid():
        try:
            threshold = thresholds.nominate(request.user, **form.cleaned_data)
        except InputError as error:
            form.add_error("metres", words_of(error))
        else:
            messages.success(
                request,
                phrase("The threshold for {threshold} applies from now on.", threshold=threshold),
            )
            return redirect("bulletins:zones:current")
    return _page(request, versions.in_force(), threshold_form=form)


def _page(request: SignedInRequest, shown: ZoneVersion, **bound_forms: Any) -> HttpResponse:
    nominated, own = threats.nominated(), agency_of(request.user).country_id or ""
    by_country = defaultdict(list)
    for zone in sorted(shown.zones, key=lambda zone: (zone.country_name, zone.name)):
        by_country[zone.country].append(zone)
    all_versions = list(ZoneVersion.objects.select_related("created_by").defer("zones_data"))
    others = [each for each in all_versions if each != shown]
    named = [each for each in others if str(each.pk) == request.GET.get("against")]
    earlier = [each for each in others if each.pk < shown.pk and not shown.is_approximate]
    against = next(iter(named or earlier), None)
    context = {
        "version": shown,
        "in_force": versions.in_force(),
        "versions": all_versions,
        "against": against,
        "changes": against
        and versions.changes(versions.drawn_in(against), versions.drawn_in(shown)),
        "countries": [
            {"zones": zones, "threshold_m": nominated.get(code, THREAT_THRESHOLD_M)}
            for code, zones in by_country.items()
        ],
        "agreed_m": THREAT_THRESHOLD_M,
        "may_import": access.keepers.admits(request.user),
    }
    if access.nominators.admits(request.user):
        metres = nominated.get(own, THREAT_THRESHOLD_M)
        context["threshold_form"] = ThresholdForm(initial={"metres": metres})
        context["nominations"] = Threshold.objects.filter(country=own).order_by("-pk")[:5]
    return render(request, "bulletins/zones/zones.html", context | bound_forms)
