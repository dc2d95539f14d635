"""Reminders. Each is claimed in the transaction that queues it, so it is sent once."""

from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F, Q

from contacts import notices
from contacts.accounts.telling import tell
from contacts.models import ApiToken, User
from contacts.models.people import OLD_PASSWORD

TOKEN_NOTICE = timedelta(days=14)


def of_old_passwords(now: datetime) -> None:
    due = User.objects.filter(
        Q(password_reminded_at=None) | Q(password_reminded_at__lt=F("password_changed_at")),
        is_active=True,
        password_changed_at__lt=now - OLD_PASSWORD,
    )
    for person in due.exclude(email=""):
        with transaction.atomic():
            if due.filter(pk=person.pk).update(password_reminded_at=now):
                tell(person, "password_old")


def of_expiring_tokens(now: datetime) -> None:
    """The managers hear too, since a program may depend on a token whose owner is away."""
    due = ApiToken.objects.filter(
        revoked_at=None, reminded_at=None, expires_at__range=(now, now + TOKEN_NOTICE)
    )
    for token in due.filter(user__is_active=True).select_related("user"):
        managers = User.objects.filter(agency=token.user.agency, is_manager=True, is_active=True)
        to = [notices.Addressee(person.email) for person in [token.user, *managers]]
        with transaction.atomic():
            if due.filter(pk=token.pk).update(reminded_at=now):
                notices.send("token_expiring", {"token": token}, to)
