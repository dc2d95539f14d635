"""The notices in the ledger."""

from dissemination.models import Message
from tests.exercises.scenes import addressees


def sent(words):
    """The addressees of each notice whose subject has these words, oldest first."""
    return [set(addressees(each)) for each in notices(words)]


def notices(words):
    return list(Message.objects.filter(subject__contains=words).order_by("pk"))
