"""The signed link with which an agency answers without signing in."""

from datetime import datetime

from django.core import signing
from django.urls import reverse

from evaluation.models import Answer

SALT = "evaluation.answer"


def link_path(answer: Answer) -> str:
    token = signing.Signer(salt=SALT, sep=".").sign(answer.reference.hex)
    return reverse("evaluation:linked-answer", args=[token])


def answer_for(token: str, now: datetime) -> Answer | None:
    """A link ends with its round, so that an old mail does not open an answer for ever."""
    try:
        reference = signing.Signer(salt=SALT, sep=".").unsign(token)
    except signing.BadSignature:
        return None
    return Answer.objects.open(now).filter(reference=reference).first()
