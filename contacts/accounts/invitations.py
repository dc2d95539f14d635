"""The only way to an account: a link that works once, for a week, at one mailbox."""

from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import notices
from contacts.accounts import staff
from contacts.models import Agency, Invitation, User
from contacts.models.digests import digest_of, new_secret

LIFETIME = timedelta(days=7)
DEAD = phrase("This invitation was used, was withdrawn or has expired. Ask for a new one.")


@transaction.atomic
def invite(
    agency: Agency,
    user: User,
    *,
    email: str,
    role: str,
    is_manager: bool = False,
    language: str = "",
) -> str:
    """Send an invitation, in place of any earlier one from this agency. Returns its link's path."""
    staff.check_role(user, agency, role)
    email = email.strip().lower()
    if User.objects.filter(email=email, is_active=True).exists():
        raise InputError(phrase("{email} already has an account.", email=email))
    now, secret = timezone.now(), new_secret()
    agency.invitations.pending().filter(email=email).update(revoked_at=now)
    invitation = Invitation.objects.create(
        agency=agency,
        email=email,
        role=role,
        is_manager=is_manager,
        language=language or agency.language,
        digest=digest_of(secret),
        invited_by=user,
        expires_at=now + LIFETIME,
    )
    path = reverse("accounts:accept", args=[secret])
    audit.record(
        user, "invitation.sent", email, detail=str(invitation.standing), agency_id=agency.pk
    )
    context = {"invitation": invitation, "path": path}
    to = notices.Addressee(email, language=invitation.language)
    notices.send("invitation", context, [to], secret=secret)
    return path


@transaction.atomic
def revoke(invitation: Invitation, user: User) -> None:
    if not Invitation.objects.pending().filter(pk=invitation.pk).update(revoked_at=timezone.now()):
        raise RuleError(phrase("This invitation was already used or withdrawn, or has expired."))
    audit.record(user, "invitation.withdrawn", invitation, agency_id=invitation.agency_id)


def find(secret: str) -> Invitation | None:
    """An invitation holds only while its sender could still send it."""
    found = Invitation.objects.pending().filter(digest=digest_of(secret)).first()
    if found and found.role in staff.roles_to_give(found.invited_by, found.agency):
        return found
    return None


@transaction.atomic
def accept(secret: str, *, username: str, first_name: str, last_name: str, password: str) -> User:
    invitation = find(secret)
    unused = Invitation.objects.pending().filter(digest=digest_of(secret))
    if invitation is None or not unused.update(accepted_at=timezone.now()):
        raise RuleError(DEAD)
    if User.objects.filter(email=invitation.email, is_active=True).exists():
        raise RuleError(
            phrase("{email} already has an account. Sign in with that.", email=invitation.email)
        )
    taken = ValidationError({"username": phrase("This username is taken. Choose another.")})
    if User.objects.filter(username__iexact=username).exists():
        raise taken
    try:
        person = User.objects.create_user(
            username,
            invitation.email,
            password,
            first_name=first_name,
            last_name=last_name,
            agency=invitation.agency,
            role=invitation.role,
            is_manager=invitation.is_manager,
            language=invitation.language_of_account,
        )
    except IntegrityError:
        raise taken from None
    detail = f"{person.standing}. {person.email}, invited by {invitation.invited_by.username}."
    audit.record(person, "account.created", person.username, detail=detail)
    return person
