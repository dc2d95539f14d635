from collections.abc import Sequence
from datetime import datetime

from django.contrib import messages
from django.db.models import Count, Max, Min
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from common.attachments import download
from common.errors import InputError
from common.phrases import phrase, words_of
from common.tables.writing import Format
from contacts import access
from contacts.access import SignedInRequest
from evaluation.kpis import catalogue, exports, observations, other_providers, providers, scorecards
from evaluation.kpis.forms import ReportedForm, StartForm, UploadForm
from evaluation.kpis.results import Origin, Scorecard
from evaluation.models.kpis import Observation, RecordStart, ReferenceQuake, ReportedYear

_IMPORTS = {
    "catalogue": catalogue.import_catalogue,
    "observations": observations.import_observations,
}


@access.members
@require_safe
def comparison(request: SignedInRequest, year: int | None = None) -> HttpResponse:
    now = timezone.now()
    year = _checked(now.year if year is None else year, now)
    cards = scorecards.compared(year, request.user, now)
    context = {
        "year": year,
        "years": scorecards.years(now),
        "cards": cards,
        "received": [card for card in cards if card.origin == Origin.RECEIVED],
        "tables": exports.tables(cards).items(),
        "may_supply": providers.assessors.admits(request.user),
        "has_catalogue": ReferenceQuake.objects.filter(time__year=year).exists(),
    }
    return render(request, "evaluation/kpis/comparison.html", context)


@access.members
def scorecard(request: SignedInRequest, year: int, pk: int) -> HttpResponse:
    now, provider = timezone.now(), get_object_or_404(providers.measured(), pk=pk)
    stated = RecordStart.objects.filter(provider=provider).values_list("since", flat=True).first()
    form = StartForm(request.POST or None, initial={"since": stated})
    if form.is_valid():
        scorecards.set_record_start(provider, request.user, form.cleaned_data["since"])
        return redirect(request.path)
    card = scorecards.of_provider(provider, _checked(year, now), request.user, now)
    return render(request, "evaluation/kpis/scorecard.html", {"card": card, "form": form})


@access.members
@require_safe
def export(request: SignedInRequest, year: int, ending: str, pk: int | None = None) -> HttpResponse:
    now = timezone.now()
    if ending not in ("pdf", Format.XLSX):
        raise Http404
    cards: Sequence[Scorecard]
    if pk is None:
        cards = scorecards.compared(_checked(year, now), request.user, now)
    else:
        provider = get_object_or_404(providers.measured(), pk=pk)
        cards = [scorecards.of_provider(provider, _checked(year, now), request.user, now)]
    name = f"kpis-{year}{f'-{cards[0].provider}' if pk else ''}.{ending}"
    if ending == "pdf":
        return download(name, exports.pdf(cards, year, now), "application/pdf")
    return download(name, exports.workbook(cards, year, now), Format.XLSX.media_type)


@providers.assessors
def sources(request: SignedInRequest) -> HttpResponse:
    posted = request.POST.get("kind")
    forms = {
        kind: UploadForm(request.POST, request.FILES, prefix=kind)
        if kind == posted
        else UploadForm(prefix=kind)
        for kind in _IMPORTS
    }
    problems: list[str] = []
    if posted in forms and (form := forms[posted]).is_valid():
        try:
            outcome = _IMPORTS[posted](request.user, form.cleaned_data["file"], timezone.now())
        except InputError as error:
            form.add_error("file", words_of(error))
        else:
            messages.success(
                request, phrase("Imported the {posted}: {outcome}", posted=posted, outcome=outcome)
            )
            if not (problems := outcome.problems):
                return redirect(request.path)
    context = {
        "forms": forms,
        "problems": problems,
        "quakes": ReferenceQuake.objects.aggregate(
            count=Count("pk"), first=Min("time"), last=Max("time"), imported=Max("imported_at")
        ),
        "tsunamis": Observation.objects.values("origin_time")
        .annotate(gauges=Count("pk"), highest=Max("height_m"))
        .order_by("-origin_time"),
    }
    return render(request, "evaluation/kpis/sources.html", context)


@providers.assessors
def enter(request: SignedInRequest, year: int) -> HttpResponse:
    now, name = timezone.now(), request.GET.get("provider", "").replace("\0", "")
    initial = {"provider": name}
    if row := ReportedYear.objects.filter(year=_checked(year, now), provider_name=name).first():
        initial["source"] = row.source
        for key, (value, met) in row.figures.items():
            initial |= {f"value_{key}": value, f"met_{key}": met}
    form = ReportedForm(request.POST or None, initial=initial)
    form.fields["provider"].disabled = row is not None
    if form.is_valid():
        data = form.cleaned_data
        if form.figures or row:
            other_providers.enter(
                request.user, data["provider"], year, data["source"], form.figures, now
            )
            return redirect("evaluation:kpis", year)
        form.add_error(None, phrase("Give at least one figure."))
    context = {"form": form, "year": year, "is_entered": row is not None}
    return render(request, "evaluation/kpis/enter.html", context)


def _checked(year: int, now: datetime) -> int:
    if not scorecards.EARLIEST_YEAR <= year <= now.year:
        raise Http404
    return year
