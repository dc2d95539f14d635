from django.core.files.uploadedfile import SimpleUploadedFile

from contacts.models import Function, OfficialChannel
from contacts.nominations import requesting
from contacts.nominations.details import details_of


def scan(name="signed.pdf"):
    return SimpleUploadedFile(name, b"%PDF-1.7 signed")


def mail(*mailboxes):
    return [{"channel": "email", "address": mailbox} for mailbox in mailboxes]


def propose(user, form=Function.TWFP, *, new=False, signed=False, **changes):
    """A request about the user's own agency, or for a new one in its country."""
    agency = None if new else user.agency
    before = details_of(agency, form)
    request = requesting.propose(
        user,
        form,
        agency=agency,
        country=user.agency.country,
        before=before,
        after=before | changes,
    )
    if signed:
        requesting.attach_scan(request, user, scan())
    return request


def approve(request, user, **papers):
    papers = {"came_through": OfficialChannel.PERMANENT_DELEGATE, "scan": scan(), **papers}
    requesting.approve(request, user, version=request.version, **papers)
    return request
