"""The signed address at which a gateway reports on one part of one delivery."""

from uuid import UUID

from django.core import signing
from django.urls import reverse

SALT = "dissemination.sms.report"


def report_token(reference: UUID, part: int) -> str:
    return signing.Signer(salt=SALT, sep=".").sign(f"{reference.hex}-{part}")


def report_path(reference: UUID, part: int) -> str:
    return reverse("dissemination:sms-report", args=[report_token(reference, part)])


def read_token(token: str) -> tuple[UUID, int]:
    """Return the reference and the part, or raise ``signing.BadSignature``."""
    reference, _, part = signing.Signer(salt=SALT, sep=".").unsign(token).partition("-")
    return UUID(reference), int(part)
