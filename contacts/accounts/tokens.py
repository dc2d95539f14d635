"""API tokens. People make their own; their agency's managers see them and can revoke them."""

from collections.abc import Collection
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from common import audit
from common.errors import InputError
from common.phrases import phrase
from contacts.accounts.telling import tell
from contacts.models import ApiToken, User


@transaction.atomic
def create(
    owner: User, user: User | None, *, name: str, scopes: Collection[str] | None, days: int
) -> str:
    """Return the new token's secret. With no user, this is the command line."""
    secret = ApiToken.objects.grant(owner, name, scopes=scopes, lifetime=_lifetime(days))
    token = ApiToken.objects.with_secret(secret).get()
    detail = f"Scopes: {', '.join(token.scopes)}. Valid for {days} days."
    audit.record(user, "token.created", _subject(token), detail=detail, agency_id=owner.agency_id)
    tell(owner, "account_changed", change=phrase("The API token “{name}” was made", name=name))
    return secret


@transaction.atomic
def revoke(token: ApiToken, user: User) -> None:
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(user, "token.revoked", _subject(token), agency_id=token.user.agency_id)
        if user != token.user:
            change = phrase("Your API token “{token}” was revoked", token=token)
            tell(token.user, "account_changed", change=change, by=user)


def _lifetime(days: int) -> timedelta:
    if not 1 <= days <= ApiToken.MOST_DAYS:
        raise InputError(
            phrase(
                "A token lasts from 1 to {most_days} days, not {days}.",
                most_days=ApiToken.MOST_DAYS,
                days=days,
            )
        )
    return timedelta(days=days)


def _subject(token: ApiToken) -> str:
    return f"{token} ({token.user.username})"
