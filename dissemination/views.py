from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from contacts import access
from dissemination import acknowledging


@access.public
@never_cache
@csrf_exempt  # The signed link is the credential, and a mail app may keep no cookies.
@require_http_methods(["GET", "HEAD", "POST"])
def acknowledge(request: HttpRequest, token: str) -> HttpResponse:
    """Mail scanners open every link, so only pressing the button counts."""
    delivery = acknowledging.delivery_for(token)
    if delivery is None:
        return render(request, "dissemination/unknown_link.html", status=404)
    if request.method == "POST":
        acknowledging.acknowledge_by_link(delivery)
        return redirect(request.path)
    message = delivery.message
    context = {
        "delivery": delivery,
        "message": message,
        "mode": message.mode,
        "acknowledgement": message.acknowledgements.filter(agency=delivery.agency).first(),
        "latest_url": acknowledging.latest_url(delivery),
    }
    return render(request, "dissemination/acknowledge.html", context)
