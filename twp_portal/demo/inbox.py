"""What arrived at the demo's receivers."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q, TextField
from django.db.models.functions import Coalesce
from django.http import Http404, HttpResponse
from django.shortcuts import render

from bulletins.models import Bulletin
from bulletins.models.products import Product
from common.attachments import download
from common.modes import Mode
from contacts import access
from contacts.access import SignedInRequest
from contacts.channels import Channel
from contacts.models import User
from twp_portal.demo.arrivals import READERS, files

CAP = "cap"
MOST = 100
TABS = [*((channel, Channel(channel).label) for channel in READERS), (CAP, "CAP")]


@access.members
def inbox(request: SignedInRequest, channel: str = Channel.EMAIL) -> HttpResponse:
    context: dict[str, object] = {"tabs": TABS, "channel": channel}
    if channel == CAP:
        context["documents"] = cap_documents(request.user)
    elif channel in READERS:
        sought = request.GET.get("q", "").strip().lower().encode()
        paths = [p for p in files(channel) if not sought or sought in p.read_bytes().lower()]
        page = Paginator(paths, MOST).get_page(request.GET.get("page"))
        context |= {"page": page, "arrivals": [READERS[channel](path) for path in page]}
    else:
        raise Http404
    return render(request, "demo/inbox.html", context)


def cap_documents(user: User) -> list[Any]:
    """The newest, of bulletins and of public products. A live product is anybody's to read."""
    products = Product.objects.public().filter(
        Q(event__mode=Mode.LIVE) | Q(pk__in=Product.objects.visible_to(user))
    )
    title = Coalesce("message__subject", "headline", output_field=TextField())
    found: list[Any] = []
    for rows in (Bulletin.objects.visible_to(user), products):
        newest = rows.exclude(cap="").order_by("-issued_at")[:MOST]
        found += newest.values("reference", "issued_at", title=title)
    return sorted(found, key=lambda document: document["issued_at"], reverse=True)[:MOST]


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
