"""What arrived at the demo's receivers."""

from email import message_from_bytes, policy
from email.message import EmailMessage
from pathlib import Path

from django.conf import settings
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render

from contacts import access
from contacts.access import SignedInRequest


def _mails() -> dict[str, Path]:
    paths = sorted((settings.DATA_DIR / "inbox" / "email").glob("*.eml"), reverse=True)
    return {path.stem: path for path in paths}


def _read(path: Path) -> EmailMessage:
    return message_from_bytes(path.read_bytes(), policy=policy.default)


@access.members
def inbox(request: SignedInRequest) -> HttpResponse:
    page = Paginator(list(_mails().values()), 100).get_page(request.GET.get("page"))
    mails = [(path.stem, _read(path)) for path in page]
    return render(request, "demo/inbox.html", {"page": page, "mails": mails})


@access.members
def mail(request: SignedInRequest, name: str) -> HttpResponse:
    if (path := _mails().get(name)) is None:
        raise Http404
    found = _read(path)
    return render(request, "demo/mail.html", {"mail": found, "body": found.get_content()})
