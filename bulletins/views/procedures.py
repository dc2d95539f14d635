"""A provider's standing choices: its decision matrix and how it issues."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from bulletins import matrix_choices
from bulletins.forms.matrices import PickForm, ProcedureForm, ReasonForm, TableForm
from bulletins.models import MatrixChoice
from bulletins.regions.traits import TRAITS
from common import audit
from common.errors import InputError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest, provider_of


@access.operators
def procedures(request: SignedInRequest) -> HttpResponse:
    provider = provider_of(request.user)
    matrix = MatrixChoice.objects.in_force(provider)
    posted = {name: request.POST if name in request.POST else None for name in ("pick", "save")}
    pick_form = PickForm(posted["pick"], initial={"name": matrix.name})
    procedure_form = ProcedureForm(posted["save"], instance=provider)
    if TRAITS[provider.region].has_matrix and pick_form.is_valid():
        choice = matrix_choices.pick(request.user, **pick_form.cleaned_data)
        messages.success(request, phrase("New assessments use {choice}.", choice=choice))
        return redirect("bulletins:procedures")
    if procedure_form.is_valid():
        detail = "\n".join(f"{field.label}: {field.value()}" for field in procedure_form)
        with transaction.atomic():
            procedure_form.save()
            audit.record(request.user, "procedures.changed", provider, detail=detail)
        messages.success(request, phrase("Saved."))
        return redirect("bulletins:procedures")
    context = {
        "matrix": matrix,
        "choices": provider.matrix_choices.select_related("created_by").reverse(),
        "pick_form": pick_form,
        "procedure_form": procedure_form,
    }
    return render(request, "bulletins/procedures.html", context)


@access.operators
def edit_matrix(request: SignedInRequest) -> HttpResponse:
    provider = provider_of(request.user)
    if not TRAITS[provider.region].has_matrix:
        raise Http404
    matrix = MatrixChoice.objects.in_force(provider)
    data = request.POST or None
    form = ReasonForm(data)
    tables = [TableForm(table, data, prefix=table.basins[0]) for table in matrix.tables]
    if all([form.is_valid(), *(table.is_valid() for table in tables)]):
        try:
            choice = matrix_choices.edit(
                request.user, (table.table() for table in tables), form.cleaned_data["reason"]
            )
        except InputError as error:
            form.add_error(None, words_of(error))
        else:
            messages.success(request, phrase("New assessments use {choice}.", choice=choice))
            return redirect("bulletins:procedures")
    context = {"matrix": matrix, "form": form, "tables": tables}
    return render(request, "bulletins/edit_matrix.html", context)
