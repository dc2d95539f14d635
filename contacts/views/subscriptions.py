from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from common.phrases import phrase
from contacts import access, subscribing
from contacts.access import SignedInRequest
from contacts.forms.subscriptions import SubscriptionsForm
from contacts.models import Country


@access.members
def subscriptions(request: SignedInRequest, code: str) -> HttpResponse:
    country = get_object_or_404(Country, pk=code)
    manages = Country.objects.managed_by(request.user).filter(pk=code).exists()
    posted = request.method == "POST"
    if posted and not manages:
        raise PermissionDenied(
            phrase("You cannot change the subscriptions of {country}.", country=country)
        )
    form = SubscriptionsForm(country, request.POST if posted else None)
    warning = None
    if form.is_valid():
        try:
            changes = subscribing.change(
                country,
                request.user,
                start=form.started(),
                end=form.ended(),
                accept_none=form.cleaned_data["accept_none"],
            )
        except subscribing.LastSubscriptionError as error:
            warning = error
        else:
            saved = phrase(
                "Saved. It applies from the next bulletin, and those concerned have been told."
            )
            messages.success(request, saved if changes else phrase("Nothing was changed."))
            return redirect("contacts:subscriptions", code)
    context = {
        "country": country,
        "form": form,
        "manages": manages,
        "warning": warning,
        "is_reached": subscribing.is_reached(country),
    }
    return render(request, "contacts/subscriptions.html", context)
