"""A companion product, with what became of it on the way."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from bulletins.board import dispatch
from bulletins.models.products import Product
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest


@access.members
def product(request: SignedInRequest, pk: int) -> HttpResponse:
    product = get_object_or_404(Product.objects.visible_to(request.user), pk=pk)
    event = product.event
    context = {
        "product": product,
        "event": event,
        "mode": event.mode,
        "dispatch": dispatch(product) if event.is_overseen_by(request.user) else None,
    }
    return render(request, "bulletins/product.html", context)


@access.members
def live_board(request: SignedInRequest, pk: int) -> HttpResponse:
    overseen = Product.objects.visible_to(request.user)
    if not request.user.is_secretariat:
        overseen = overseen.filter(event__provider__agency=request.user.agency)
    context = {"dispatch": dispatch(get_object_or_404(overseen, pk=pk))}
    return fragment(request, "bulletins/parts/dispatch.html", context)
