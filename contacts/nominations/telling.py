"""Everyone concerned hears of each step. The notice names fields, never their values."""

from common.phrases import Words
from contacts import notices
from contacts.channels import Channel
from contacts.models import Agency, ChangeRequest, RequestStep
from contacts.nominations import collisions
from contacts.notices import Addressee


def tell(step: RequestStep, fields: list[Words]) -> None:
    request = step.request
    agencies = list(Agency.objects.filter(country=request.country, is_tnc=True))
    agencies += [request.agency] if request.agency else []
    proposer = request.created_by
    to = [
        *([Addressee(proposer.email, proposer.agency_id)] if proposer else []),
        *notices.people_of(agencies),
        *notices.secretariat(),
    ]
    context = {"request": request, "step": step, "fields": fields}
    if request.state == ChangeRequest.State.APPROVED and request.agency:
        to += _affected_by_approval(request, request.agency)
        context["has_no_provider"] = (
            request.is_nomination and not request.agency.subscriptions.exists()
        )
    notices.send("request_step", context | {"rivals": collisions.rivals(request)}, to)


def _affected_by_approval(request: ChangeRequest, agency: Agency) -> list[Addressee]:
    """Those who send to the agency or get its bulletins, and mailboxes that are no longer used."""
    providers = agency.subscriptions.values_list("provider__reply_email", "provider__agency")
    affected = [Addressee(*provider) for provider in providers]
    if not request.is_nomination:
        affected += notices.people_of(Agency.objects.filter(subscriptions__provider__agency=agency))
    return affected + [
        Addressee(method["address"], agency.pk)
        for method in request.before["methods"]
        if method["channel"] == Channel.EMAIL and method not in request.after["methods"]
    ]
