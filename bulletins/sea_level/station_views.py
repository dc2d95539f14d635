"""The list of stations, its import, and the upload of a record."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import OuterRef, Q, Subquery
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.models import Sample, Station
from bulletins.sea_level import samples, stations
from bulletins.sea_level.forms import CatalogueForm, SamplesForm
from bulletins.sea_level.sample_files import read_levels
from common.errors import InputError, RuleError
from common.files import MAX_BYTES, MEGABYTE
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.contact_lists.forms import ConfirmationForm

LARGEST_CATALOGUE = 5 * MEGABYTE  # It travels through the preview's form.
PER_PAGE = 50
LIST = "bulletins:sea-level:stations"


@access.overseers
def station_list(request: SignedInRequest) -> HttpResponse:
    return _page(request)


@access.overseers
@require_POST
def preview(request: SignedInRequest) -> HttpResponse:
    form = CatalogueForm(request.POST, request.FILES)
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            if file.size > LARGEST_CATALOGUE:
                raise InputError(
                    phrase(
                        "The limit is {largest_catalogue} MB.",
                        largest_catalogue=LARGEST_CATALOGUE // MEGABYTE,
                    )
                )
            return _preview(request, file.name, file.read())
        except InputError as error:
            form.add_error("file", words_of(error))
    return _page(request, catalogue_form=form)


@access.overseers
@require_POST
def confirm(request: SignedInRequest) -> HttpResponse:
    form = ConfirmationForm(request.POST)
    if not form.is_valid():
        messages.error(request, phrase("Nothing was imported. Choose the file again."))
        return redirect(LIST)
    name, data, fingerprint = (form.cleaned_data[key] for key in ("name", "content", "fingerprint"))
    try:
        plan = stations.import_stations(data, request.user, previewed=fingerprint)
    except RuleError as error:
        messages.error(request, words_of(error))
        return _preview(request, name, data)
    messages.success(request, phrase("Imported {name}: {plan}.", name=name, plan=plan))
    return redirect(LIST)


@access.overseers
@require_POST
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    stations.remove(station, request.user)
    messages.success(request, phrase("{station} is removed.", station=station))
    return redirect(LIST)


@access.operators
@require_POST
def upload(request: SignedInRequest) -> HttpResponse:
    form = SamplesForm(request.POST, request.FILES)
    if form.is_valid():
        code, file = form.cleaned_data["code"], form.cleaned_data["record"]
        try:
            levels = read_levels(file.read(MAX_BYTES + 1))
            added = samples.submit(code, levels, request.user, file_name=file.name)
        except InputError as error:
            form.add_error(None, words_of(error))
        else:
            messages.success(
                request,
                phrase(
                    "Read {count} samples, of which {added} are new.",
                    count=f"{len(levels):,}",
                    added=f"{added:,}",
                ),
            )
            return redirect(LIST)
    return _page(request, samples_form=form)


def _page(request: SignedInRequest, **bound_forms: Any) -> HttpResponse:
    newest = Sample.objects.filter(station=OuterRef("pk")).order_by("-time").values("time")[:1]
    listed = Station.objects.annotate(last_sample_at=Subquery(newest))
    if wanted := request.GET.get("q", "").replace("\0", "").strip():
        listed = listed.filter(
            Q(name__icontains=wanted)
            | Q(country_name__icontains=wanted)
            | Q(codes__icontains=wanted)
        )
    context = {
        "page": Paginator(listed, PER_PAGE).get_page(request.GET.get("page")),
        "wanted": wanted,
        "service_is_on": bool(settings.SEA_LEVEL_URL),
        "catalogue_form": CatalogueForm(),
        "samples_form": SamplesForm(),
        **bound_forms,
    }
    return render(request, "bulletins/sea_level/stations.html", context)


def _preview(request: SignedInRequest, name: str, data: bytes) -> HttpResponse:
    plan = stations.preview(data)
    confirmation = ConfirmationForm.carrying(name, data, plan.fingerprint)
    context = {"name": name, "plan": plan, "confirmation": confirmation}
    return render(request, "bulletins/sea_level/preview.html", context)
