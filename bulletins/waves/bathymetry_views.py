from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.waves import bathymetry
from bulletins.waves.forms import BathymetryForm
from common.errors import InputError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from forecast.waves.accuracy import CAUTION


@access.operators
def page(request: SignedInRequest) -> HttpResponse:
    form = BathymetryForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            bathymetry.add(
                request.user, form.cleaned_data["name"], form.cleaned_data["grid"].read()
            )
        except InputError as error:
            form.add_error("grid", words_of(error))
        else:
            messages.success(request, phrase("The bathymetry will be used from the next run."))
            return redirect("bulletins:waves:bathymetry")
    rows = bathymetry.in_use(access.provider_of(request.user)).select_related("created_by")
    context = {"form": form, "rows": rows, "caution": CAUTION}
    return render(request, "bulletins/waves/bathymetry.html", context)


@access.operators
@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    row = get_object_or_404(access.provider_of(request.user).bathymetries, pk=pk)
    bathymetry.withdraw(row, request.user)
    messages.success(request, phrase("{row} is no longer used.", row=row))
    return redirect("bulletins:waves:bathymetry")
