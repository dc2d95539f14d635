from django.core.signing import BadSignature
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from contacts import access
from dissemination.channels.sms.links import read_token
from dissemination.reports import record_report

DELIVERED = "delivered"
KANNEL_STATES = {"1": DELIVERED, "2": "undelivered", "4": "queued", "8": "sent", "16": "rejected"}
FAILURES = {"undelivered", "failed", "rejected", "canceled"}


@access.public
@never_cache
@csrf_exempt  # The signed address is the credential.
@require_http_methods(["GET", "POST"])
def report(request: HttpRequest, token: str) -> HttpResponse:
    """Take a delivery report: Kannel's comes by GET, a Twilio-style one by POST."""
    try:
        reference, part = read_token(token)
    except BadSignature:
        return _refuse("This report address was not made by this portal.", 404)
    if request.method == "POST":
        state, cause = request.POST.get("MessageStatus"), request.POST.get("ErrorCode", "")
    else:
        state, cause = KANNEL_STATES.get(request.GET.get("kannel", "")), request.GET.get("text", "")
    if not state:
        return _refuse("The report names no status.", 400)
    if state == DELIVERED or state in FAILURES:  # Any other is a step on the way.
        detail = f"Part {part + 1}: {state}"
        if state in FAILURES and cause:
            detail += f" ({' '.join(cause.split())[:200]})"
        if not record_report(reference, delivered=state == DELIVERED, detail=detail, part=part):
            return _refuse("There is no such delivery.", 404)
    return HttpResponse(status=204)


def _refuse(reason: str, status: int) -> HttpResponse:
    return HttpResponse(reason, content_type="text/plain", status=status)
