"""Filling in a form, and deciding on it."""

from typing import Any

from django.contrib import messages
from django.core import signing
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from common.errors import InputError, RuleError
from common.phrases import words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import Agency, ChangeRequest, Country, Function
from contacts.nominations import collisions, requesting, wording
from contacts.nominations.details import Details, carried_over, details_of
from contacts.nominations.forms import FORMS, DecisionForm, ScanForm

SALT = "contacts.nominations.before"


@access.duty_staff
def change_agency(request: SignedInRequest, pk: int, form: str) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.managed_by(request.user), pk=pk)
    if form not in agency.forms:
        raise Http404
    return _fill_in(request, form, agency, agency.country)


@access.duty_staff
def add_agency(request: SignedInRequest, code: str, form: str) -> HttpResponse:
    country = get_object_or_404(Country.objects.managed_by(request.user), pk=code)
    if form not in (Function.TWFP, Function.TNC):
        raise Http404
    return _fill_in(request, form, None, country)


@access.duty_staff
def correct(request: SignedInRequest, pk: int) -> HttpResponse:
    returned = _visible(request, pk)
    if returned.state != ChangeRequest.State.RETURNED:
        return redirect(returned)
    return _fill_in(request, returned.form, returned.agency, returned.country, returned)


def _fill_in(
    request: SignedInRequest,
    kind: str,
    agency: Agency | None,
    country: Country | None,
    returned: ChangeRequest | None = None,
) -> HttpResponse:
    # The page carries what it showed, so that only what this person changed counts as a change.
    signer = signing.Signer(salt=f"{SALT} {kind} {agency and agency.pk}")
    try:
        before: Details = signer.unsign_object(request.POST.get("before", ""))
    except signing.BadSignature:
        before = details_of(agency, kind)
    initial = before if agency else before | {f"is_{kind}": True}
    if returned:
        initial = carried_over(returned.before, returned.after, before)
    form = FORMS[kind](request.POST or None, initial=initial, agency=agency, country=country)
    if form.is_valid():
        try:
            if returned:
                requesting.correct(returned, request.user, before=before, after=form.cleaned_data)
                return redirect(returned)
            values: dict[str, Any] = {"before": before, "after": form.cleaned_data}
            return redirect(
                requesting.propose(request.user, kind, agency=agency, country=country, **values)
            )
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
    context = {
        "form": form,
        "kind": Function(kind),
        "agency": agency,
        "country": country,
        "returned": returned,
        "before": signer.sign_object(before, compress=True),
        "pending": ChangeRequest.objects.visible_to(request.user)
        .open()
        .filter(agency=agency, country=country)
        .exclude(pk=returned.pk if returned else 0),
    }
    return render(request, "contacts/requests/form.html", context)


@access.members
def request_list(request: SignedInRequest) -> HttpResponse:
    visible = ChangeRequest.objects.visible_to(request.user).select_related("country", "created_by")
    closed = visible.exclude(state__in=ChangeRequest.OPEN)
    context = {
        "open": visible.open(),
        "page": Paginator(closed, 50).get_page(request.GET.get("page")),
    }
    return render(request, "contacts/requests/list.html", context)


@access.members
def request_page(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, _visible(request, pk))


def _page(request: SignedInRequest, change: ChangeRequest, **bound_forms: Any) -> HttpResponse:
    initial = {"version": change.version, "came_through": change.came_through}
    context = {
        "change": change,
        "differences": wording.differences(change.form, change.before, change.after),
        "rivals": collisions.rivals(change),
        "clashes": collisions.clashes(change),
        "others": Agency.objects.filter(country=change.country) if change.agency is None else None,
        "steps": change.steps.select_related("created_by"),
        "decision_form": DecisionForm(initial=initial),
        "scan_form": ScanForm(auto_id="own_%s"),
        **bound_forms,
    }
    return render(request, "contacts/requests/request.html", context)


@access.secretariat
@require_POST
def decide(request: SignedInRequest, pk: int) -> HttpResponse:
    change = _visible(request, pk)
    form = DecisionForm(request.POST, request.FILES)
    if form.is_valid():
        try:
            requesting.decide(change, request.user, **form.cleaned_data)
        except InputError as error:
            form.add_error(None, words_of(error))
        except RuleError as error:
            messages.error(request, words_of(error))
    return (
        _page(request, _visible(request, pk), decision_form=form)
        if form.errors
        else redirect(change)
    )


@access.duty_staff
@require_POST
def attach_scan(request: SignedInRequest, pk: int) -> HttpResponse:
    change = _visible(request, pk)
    form = ScanForm(request.POST, request.FILES, auto_id="own_%s")
    if not form.is_valid():
        return _page(request, change, scan_form=form)
    try:
        requesting.attach_scan(change, request.user, form.cleaned_data["scan"])
    except RuleError as error:
        messages.error(request, words_of(error))
    return redirect(change)


@access.duty_staff
@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    change = _visible(request, pk)
    try:
        requesting.withdraw(change, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    return redirect(change)


def _visible(request: SignedInRequest, pk: int) -> ChangeRequest:
    return get_object_or_404(ChangeRequest.objects.visible_to(request.user), pk=pk)
