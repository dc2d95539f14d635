from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header

from common.errors import InputError, RuleError
from common.phrases import Words, joined, phrase
from common.tables.writing import Format
from contacts import access
from contacts.access import SignedInRequest
from contacts.forecast_points import editing, forms, plans, uploading
from contacts.models import Country, ForecastPoint


@access.members
def points(request: SignedInRequest, code: str) -> HttpResponse:
    country = get_object_or_404(Country, pk=code)
    stored = list(country.forecast_points.all())
    wanted = (request.POST or request.GET).get("point", "")
    point = next((each for each in stored if str(each.pk) == wanted), None)
    context: dict[str, Any] = {
        "country": country,
        "points": stored,
        "point": point,
        "has_towns": any(map(plans.is_town, stored)),
        "manages": Country.objects.managed_by(request.user).filter(pk=code).exists(),
        "form": forms.PointForm(initial=_initial(point)),
        "formats": list(Format),
    }
    if request.method == "POST":
        if not context["manages"]:
            raise PermissionDenied(
                phrase("You cannot change the forecast points of {country}.", country=country)
            )
        context["form"] = form = forms.PointForm(request.POST)
        try:
            if wanted and point is None:
                raise RuleError(
                    phrase("Somebody has just removed that point. Save again to add it anew.")
                )
            if done := _change(request, country, point, form):
                messages.success(request, done)
                return redirect("contacts:forecast-points", code)
        except editing.DoubtError as error:
            context |= {"finding": error.finding, "answers": forms.answers(error.finding)}
        except (InputError, RuleError) as error:
            context["errors"] = [error]
    return render(request, "contacts/forecast_points/points.html", context)


def _initial(point: ForecastPoint | None) -> dict[str, object]:
    return {"name": point.name, **plans.position_of(point)._asdict()} if point else {}


def _change(
    request: SignedInRequest, country: Country, point: ForecastPoint | None, form: forms.PointForm
) -> Words:
    """Say what was done, or nothing if the form has errors."""
    if point and "remove" in request.POST:
        editing.remove(point, request.user)
        return phrase(
            "Removed {point}, which was at {point2}.", point=point, point2=plans.position_of(point)
        )
    if not form.is_valid():
        return ""
    accepted = form.cleaned_data["accepted"]
    plan = editing.save(country, request.user, form.entry(), point=point, accepted=accepted)
    saved = phrase(
        "Saved {name} at {position}.", name=plan.steps[0].name, position=plan.steps[0].position
    )
    if towns := ", ".join(town.name for town in plan.removed):
        return joined(" ", [saved, phrase("These stand-in towns gave way: {towns}.", towns=towns)])
    return saved


@access.duty_staff
def upload(request: SignedInRequest, code: str) -> HttpResponse:
    country = get_object_or_404(Country.objects.managed_by(request.user), pk=code)
    form, errors = forms.UploadForm(), []
    try:
        if "content" in request.POST:
            return _preview(request, country, request.POST.dict(), answered=True)
        if request.method == "POST":
            form = forms.UploadForm(request.POST, request.FILES)
            if form.is_valid():
                return _preview(request, country, form.carried(), answered=False)
    except InputError as error:
        errors.append(error)
    context = {"country": country, "form": form, "errors": errors}
    return render(request, "contacts/forecast_points/upload.html", context)


def _preview(
    request: SignedInRequest, country: Country, carried: dict[str, Any], *, answered: bool
) -> HttpResponse:
    data = forms.carried_file(carried["content"])
    checked = uploading.check(country, data, replace=carried.get("mode") == "replace")
    form = forms.DecisionsForm(checked, request.POST if answered else None)
    decisions, errors = form.decisions(), []
    if answered:
        try:
            plan = uploading.store(
                country, request.user, checked, decisions, previewed=carried.get("previewed", "")
            )
        except RuleError as error:
            errors.append(error)
        else:
            messages.success(request, phrase("Forecast points: {summary}.", summary=plan.summary))
            return redirect("contacts:forecast-points", country.pk)
    context = {
        "country": country,
        "form": form,
        "errors": errors,
        "carried": carried,
        "plan": checked.plan(decisions),
        "previewed": checked.fingerprint(decisions),
    }
    return render(request, "contacts/forecast_points/preview.html", context)


@access.members
def export(request: SignedInRequest, code: str, ending: str) -> HttpResponse:
    country = get_object_or_404(Country, pk=code)
    if ending not in list(Format):
        raise Http404
    file_format = Format(ending)
    disposition = content_disposition_header(True, f"forecast-points-{code.lower()}.{ending}")
    return HttpResponse(
        uploading.export(country, file_format),
        content_type=file_format.media_type,
        headers={"Content-Disposition": disposition},
    )
