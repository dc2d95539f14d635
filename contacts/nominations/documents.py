"""The papers of a nomination: the form to sign, and what came back signed."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.text import slugify

from common import attachments
from common.pdf import render_pdf
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import Agency, ChangeRequest, Country, Function, OfficialChannel
from contacts.nominations import wording
from contacts.nominations.details import Details, details_of


@access.members
def document(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    change = get_object_or_404(ChangeRequest.objects.visible_to(request.user), pk=pk)
    attachment = {"scan": change.scan, "validation": change.validation}.get(name)
    if attachment is None:
        raise Http404
    return attachments.serve(attachment)


@access.members
def request_pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    change = get_object_or_404(ChangeRequest.objects.visible_to(request.user), pk=pk)
    return _pdf(change.form, change.after, change.country, change)


@access.members
def agency_pdf(request: SignedInRequest, pk: int, form: str) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.detailed_for(request.user), pk=pk)
    if form not in agency.forms:
        raise Http404
    return _pdf(form, details_of(agency, form), agency.country)


def _pdf(
    form: str, details: Details, country: Country | None, change: ChangeRequest | None = None
) -> HttpResponse:
    context = {
        "kind": Function(form),
        "acronym": details["acronym"],
        "country": country,
        "change": change,
        "sections": wording.sections(form, details),
        "official_channels": OfficialChannel.labels if form != Function.PROVIDER else [],
    }
    name = slugify(f"{form} form {details['acronym']}")
    pdf = render_pdf("contacts/requests/print.html", context)
    return attachments.download(f"{name}.pdf", pdf, "application/pdf")
