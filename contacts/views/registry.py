from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Prefetch, prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from common import audit
from common.errors import InputError
from common.paging import page_of
from common.phrases import phrase
from contacts import access
from contacts.access import SignedInRequest
from contacts.country_names import country_name
from contacts.forms.coasts import AttributionForm
from contacts.forms.languages import LanguageForm
from contacts.models import Agency, ChangeRequest, CoastAttribution, Country, Function, Provider
from contacts.nominations import wording
from contacts.nominations.details import details_of


@access.members
def registry(request: SignedInRequest) -> HttpResponse:
    agencies = Agency.objects.select_related("provider")
    countries = Country.objects.annotate(point_count=Count("forecast_points")).order_by("name")
    page = page_of(list(countries), request, lines=agencies.count())
    prefetch_related_objects(list(page), Prefetch("agencies", agencies))
    context = {
        "page": page,
        "international": agencies.filter(country=None),
        "detailed": set(Agency.objects.detailed_for(request.user).values_list("pk", flat=True)),
    }
    return render(request, "contacts/registry.html", context)


@access.members
def agency(request: SignedInRequest, pk: int) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.detailed_for(request.user), pk=pk)
    context = {
        "agency": agency,
        "language_form": LanguageForm(instance=agency),
        "subscriptions": agency.subscriptions.select_related("provider__agency"),
        "manages": Agency.objects.managed_by(request.user).filter(pk=pk).exists(),
        "manages_country": Country.objects.managed_by(request.user)
        .filter(agencies=agency)
        .exists(),
        "pending": ChangeRequest.objects.visible_to(request.user).open().filter(agency=agency),
    }
    return render(request, "contacts/agency.html", context)


@require_POST
@access.duty_staff
@transaction.atomic
def set_language(request: SignedInRequest, pk: int) -> HttpResponse:
    """No bulletin depends on it, so it needs no request to the secretariat."""
    agency = get_object_or_404(Agency.objects.managed_by(request.user), pk=pk)
    form = LanguageForm(request.POST, instance=agency)
    if not form.is_valid():
        raise InputError(phrase("The portal does not come in that language."))
    agency.save(update_fields=["language"])
    audit.record(request.user, "agency.language-set", agency, detail=agency.language, agency_id=pk)
    messages.success(request, phrase("Saved. It applies from the portal's next mail."))
    return redirect(agency)


@access.members
def provider(request: SignedInRequest, pk: int) -> HttpResponse:
    """Open to every member, so that a recipient can check who a message comes from."""
    provider = get_object_or_404(Provider, pk=pk)
    details = details_of(provider.agency, Function.PROVIDER)
    _, origin, contact, _ = wording.sections(Function.PROVIDER, details)
    context = {"provider": provider, "fields": origin[1] + contact[1]}
    return render(request, "contacts/provider.html", context)


@access.secretariat
def coasts(request: SignedInRequest) -> HttpResponse:
    from forecast.coasts import stretches

    by_name = sorted(stretches(), key=lambda stretch: (stretch.name, stretch.basin))
    names = [(stretch.id, f"{stretch.name} ({stretch.basin.label})") for stretch in by_name]
    form = AttributionForm(names, request.POST or None)
    if form.is_valid():
        stretch_id, country = form.cleaned_data["stretch"], form.cleaned_data["country"]
        audit.record(request.user, "coast.attributed", stretch_id, detail=str(country or "Default"))
        if country is None:
            CoastAttribution.objects.filter(stretch=stretch_id).delete()
        else:
            CoastAttribution.objects.update_or_create(
                stretch=stretch_id, defaults={"country": country, "changed_by": request.user}
            )
        messages.success(request, phrase("Saved. It applies to earthquakes assessed from now on."))
        return redirect("contacts:coasts")
    changed = CoastAttribution.objects.select_related("country").in_bulk(field_name="stretch")
    rows = [(each, country_name(each.country), changed.get(each.id)) for each in by_name]
    return render(request, "contacts/coasts.html", {"form": form, "rows": rows})
