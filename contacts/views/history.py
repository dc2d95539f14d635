from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime, time

from django import forms
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from common.paging import page_of
from common.phrases import Words, phrase, words_of
from contacts import access, history
from contacts.access import SignedInRequest
from contacts.models import Agency, Country


class DayForm(forms.Form):
    day = forms.DateField(
        label=phrase("At the end of (UTC)"), widget=forms.DateInput(attrs={"type": "date"})
    )


@dataclass(frozen=True)
class PastCountry:
    name: Words
    agencies: list[history.PastAgency]
    points: list[str]

    def __str__(self) -> str:
        return str(self.name)


@access.duty_staff
def agency_history(request: SignedInRequest, pk: int) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.managed_by(request.user), pk=pk)
    page = Paginator(history.changes_of(agency), 100).get_page(request.GET.get("page"))
    return render(request, "contacts/history.html", {"agency": agency, "page": page})


@access.members
def past_registry(request: SignedInRequest) -> HttpResponse:
    form = DayForm({"day": request.GET.get("day", timezone.now().date())})
    if not form.is_valid():
        return render(request, "contacts/past_registry.html", {"form": form})
    moment = datetime.combine(form.cleaned_data["day"], time.max, UTC)
    agencies, by_country = history.registry_at(moment), defaultdict(list)
    for past in agencies:
        by_country[past.agency.country_id].append(past)
    points = history.points_at(moment)
    names: list[tuple[str | None, Words]] = [(c.code, words_of(c)) for c in Country.objects.all()]
    names.append((None, phrase("International")))
    countries = [
        PastCountry(name, by_country[code], points.get(code or "", []))
        for code, name in names
        if by_country[code] or code in points
    ]
    context = {
        "form": form,
        "page": page_of(countries, request, lines=len(agencies)),
        # Today's consent decides, also about the past.
        "detailed": set(Agency.objects.detailed_for(request.user).values_list("pk", flat=True)),
    }
    return render(request, "contacts/past_registry.html", context)
