from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST

from common.errors import RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import Address, Agency
from contacts.proving import addresses, reviews


@access.public
@never_cache
@csrf_exempt  # The signed link is the credential, and a mail app may keep no cookies.
@require_http_methods(["GET", "HEAD", "POST"])
def confirm_address(request: HttpRequest, token: str) -> HttpResponse:
    """Mail scanners open every link, so only pressing the button counts."""
    address = addresses.address_for(token)
    if address is None:
        return render(request, "contacts/proving/unknown_link.html", status=404)
    awaited = addresses.awaits_answer(address)
    if request.method == "POST":
        if awaited:
            addresses.confirm(address, "By its confirmation link")
        return redirect(request.path)
    context = {"address": address, "awaited": awaited}
    return render(request, "contacts/proving/confirm.html", context)


@access.duty_staff
@require_POST
def ask_again(request: SignedInRequest, pk: int) -> HttpResponse:
    managed = Address.objects.filter(agency__in=Agency.objects.managed_by(request.user))
    address = get_object_or_404(managed, pk=pk)
    try:
        addresses.ask_again(address, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    else:
        messages.success(
            request, phrase("A confirmation link is on its way to {address}.", address=address)
        )
    return redirect(address.agency)


@access.duty_staff
@require_POST
def confirm_details(request: SignedInRequest, pk: int) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.managed_by(request.user), pk=pk)
    reviews.confirm_details(agency, request.user)
    messages.success(
        request, phrase("Thank you. The details of {agency} are confirmed.", agency=agency)
    )
    return redirect(agency)
