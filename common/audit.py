"""Writing the audit log. A use case calls this inside the transaction that makes its change."""

from django.contrib.auth.base_user import AbstractBaseUser

from common.models import AuditEntry


def record(
    user: AbstractBaseUser | None,
    action: str,
    subject: object,
    *,
    detail: str = "",
    agency_id: int | None = None,
) -> AuditEntry:
    """The staff of the agency concerned, by default the user's, may read the entry."""
    return AuditEntry.objects.create(
        actor=user.get_username() if user else "",
        agency_id=agency_id or getattr(user, "agency_id", None),
        action=action,
        subject=str(subject)[:300],
        detail=detail,
    )
