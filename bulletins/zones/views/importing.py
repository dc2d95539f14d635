"""Importing a shapefile: the upload, and then a preview with the choice of columns."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from bulletins.zones import access, exports, shapefiles, uploads, versions
from bulletins.zones.forms import ColumnsForm, ShapefileForm
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts.access import SignedInRequest
from forecast.member_states import IOTWMS_MEMBER_STATES

_SAMPLE_RECORDS = 4


@access.keepers
def upload(request: SignedInRequest) -> HttpResponse:
    is_posted = request.method == "POST"
    form = ShapefileForm(request.POST, request.FILES) if is_posted else ShapefileForm()
    if form.is_valid():
        try:
            archive = form.archive()
            shapefiles.read_layer(archive)
            return redirect("bulletins:zones:preview", uploads.hold(request.user, archive))
        except InputError as error:
            form.add_error("parts", words_of(error))
    return render(request, "bulletins/zones/upload.html", {"form": form})


@access.keepers
def preview(request: SignedInRequest, token: UUID) -> HttpResponse:
    try:
        layer = shapefiles.read_layer(uploads.held(request.user, token))
    except InputError as error:
        messages.error(request, words_of(error))
        return redirect("bulletins:zones:upload")
    form = ColumnsForm(layer, request.POST or layer.guess())
    context: dict[str, Any] = {
        "form": form,
        "table": layer.table,
        "sample": list(layer.table.records.values())[:_SAMPLE_RECORDS],
    }
    try:
        if form.is_valid():
            drawn = shapefiles.zones_in(layer, form.columns(), form.countries())
            context |= _consequences(drawn)
            if "store" in request.POST:
                return _store(request, token, form, drawn)
    except (InputError, RuleError) as error:
        context["problems"] = str(error).splitlines()
    return render(request, "bulletins/zones/preview.html", context)


def _store(
    request: SignedInRequest, token: UUID, form: ColumnsForm, drawn: versions.Drawn
) -> HttpResponse:
    if form.cleaned_data["previewed"] != form.choices():
        raise RuleError(
            phrase("Nothing was imported, because your choices have changed. Check again.")
        )
    version = versions.add(
        request.user, drawn, note=form.cleaned_data["note"], id_column=form.columns()["id"]
    )
    uploads.release(token)
    messages.success(
        request,
        phrase(
            "Version {number} is in force, with {count} zones.",
            number=version.number,
            count=len(drawn),
        ),
    )
    return redirect(version)


def _consequences(drawn: versions.Drawn) -> dict[str, Any]:
    present, countries = versions.in_force(), {zone.country for zone, _ in drawn}
    return {
        "drawn": drawn,
        "shapes": exports.features(drawn),
        "against": present,
        "changes": versions.changes(versions.drawn_in(present), drawn),
        "lacking": [name for code, name in IOTWMS_MEMBER_STATES.items() if code not in countries],
    }
