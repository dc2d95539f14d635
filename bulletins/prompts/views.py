from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from bulletins.models import Event
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest


@access.operators
def prompts(request: SignedInRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.objects.operated_by(request.user), pk=pk)
    return fragment(request, "bulletins/prompts/list.html", {"event": event})
