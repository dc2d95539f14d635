from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from common.attachments import download
from common.errors import InputError
from common.modes import Mode
from common.pdf import render_pdf
from common.phrases import words_of
from common.polling import fragment
from common.tables.writing import Format, write_tables
from contacts import access
from contacts.access import SignedInRequest
from exercises.models.schedules import offset
from exercises.phase_b import acting, desks, holding, running_sheet
from exercises.phase_b.desks import Desk
from exercises.phase_b.forms import ActionForm, EntryForm
from exercises.phase_b.journal import journal


def _context(desk: Desk) -> dict[str, Any]:
    now, run = timezone.now(), desk.run
    return {
        "desk": desk,
        "scenario": desk.scenario,
        "country": desk.country,
        "mode": Mode.EXERCISE,
        "clock": offset(run.elapsed(now) // running_sheet.MINUTE) if run else "",
        "held": holding.why_held(desk.scenario, now),
        "rows": running_sheet.rows(desk, now),
        "lines": journal(desk.scenario, desk.country),
    }


@access.members
def page(request: SignedInRequest, pk: int, country: str) -> HttpResponse:
    desk = desks.find(request.user, pk, country)
    form = ActionForm(request.POST or None)
    if form.is_valid():
        try:
            acting.log(desk, now=timezone.now(), **form.cleaned_data)
            return redirect(desk)
        except InputError as error:
            form.add_error("happened_at", words_of(error))
    return render(request, "exercises/phase_b/desk.html", _context(desk) | {"form": form})


@access.members
def live(request: SignedInRequest, pk: int, country: str) -> HttpResponse:
    context = _context(desks.find(request.user, pk, country))
    return fragment(request, "exercises/phase_b/live.html", context)


@access.duty_staff
def entry(
    request: SignedInRequest, pk: int, country: str, entry_pk: int | None = None
) -> HttpResponse:
    desk = desks.find(request.user, pk, country)
    desk.check_plans()
    found = None if entry_pk is None else get_object_or_404(desk.entries, pk=entry_pk)
    if found and "remove" in request.POST:
        acting.strike(desk, found)
        return redirect(desk)
    form = EntryForm(request.POST or None, instance=found)
    if form.is_valid():
        acting.plan(desk, form.instance)
        return redirect(request.path if "another" in request.POST else desk)
    context = {"desk": desk, "form": form, "mode": Mode.EXERCISE}
    return render(request, "exercises/phase_b/entry.html", context)


@access.duty_staff
@require_POST
def done(request: SignedInRequest, pk: int, country: str, entry_pk: int) -> HttpResponse:
    desk = desks.find(request.user, pk, country)
    acting.carry_out(desk, get_object_or_404(desk.entries, pk=entry_pk), timezone.now())
    return redirect("home" if request.POST.get("from") == "home" else desk)


@access.members
def export(request: SignedInRequest, pk: int, country: str, ending: str) -> HttpResponse:
    desk, name = desks.find(request.user, pk, country), f"exercise-{pk}-{country}.{ending}"
    if ending == "pdf":
        content = render_pdf("exercises/phase_b/print.html", _context(desk))
        return download(name, content, "application/pdf")
    if ending != Format.XLSX:
        raise Http404
    content = write_tables(running_sheet.sheets(desk, timezone.now()), Format.XLSX)
    return download(name, content, Format.XLSX.media_type)
