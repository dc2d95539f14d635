from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from contacts import access
from contacts.access import SignedInRequest
from contacts.accounts.forms import AuditFilterForm
from contacts.models import Agency

PAGE_SIZE = 100


@access.managers
def audit_log(request: SignedInRequest) -> HttpResponse:
    form = AuditFilterForm(request.user, request.GET)
    entries = form.entries().order_by("-time", "-pk")
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    agencies = Agency.objects.select_related("country").in_bulk({row.agency_id for row in page})
    rows = [(entry, agencies.get(entry.agency_id)) for entry in page]
    return render(request, "accounts/audit_log.html", {"form": form, "page": page, "rows": rows})
