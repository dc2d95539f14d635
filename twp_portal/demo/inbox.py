"""What arrived at the demo's receivers."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render

from bulletins.models import Bulletin
from common.attachments import download
from contacts import access
from contacts.access import SignedInRequest
from contacts.channels import Channel
from twp_portal.demo.arrivals import READERS, files

CAP = "cap"
TABS = [*((channel, Channel(channel).label) for channel in READERS), (CAP, "CAP")]


@access.members
def inbox(request: SignedInRequest, channel: str = Channel.EMAIL) -> HttpResponse:
    context: dict[str, object] = {"tabs": TABS, "channel": channel}
    if channel == CAP:
        issued = Bulletin.objects.visible_to(request.user).exclude(cap="").select_related("message")
        context["bulletins"] = issued.order_by("-issued_at")[:100]
    elif channel in READERS:
        page = Paginator(files(channel), 100).get_page(request.GET.get("page"))
        context |= {"page": page, "arrivals": [READERS[channel](path) for path in page]}
    else:
        raise Http404
    return render(request, "demo/inbox.html", context)


@access.members
def arrival(request: SignedInRequest, channel: str, name: str) -> HttpResponse:
    paths = {path.name: path for path in files(channel)} if channel in READERS else {}
    if name not in paths:
        raise Http404
    found = READERS[channel](paths[name])
    if "raw" in request.GET:
        return download(name, found.path.read_bytes())
    if "attachment" in request.GET and found.attachment:
        return download(*found.attachment)
    return render(request, "demo/arrival.html", {"arrival": found})
