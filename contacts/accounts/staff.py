"""An agency's managers, and the secretariat, look after its accounts."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts import access
from contacts.accounts.telling import tell
from contacts.models import Agency, Role, User
from contacts.models.agencies import AgencyQuerySet

LADDER = [Role.VIEWER, Role.FOCAL_POINT, Role.OPERATOR, Role.SECRETARIAT]


def agencies_staffed_by(user: User) -> AgencyQuerySet:
    agencies = Agency.objects.all()
    if not access.managers.admits(user):
        return agencies.none()
    return agencies if user.is_secretariat else agencies.filter(people=user)


def roles_to_give(user: User, agency: Agency) -> list[Role]:
    """None above the user's own, and none that makes no sense in that agency."""
    is_own = user.agency_id == agency.pk
    if not (user.is_active and (user.is_secretariat or (user.is_manager and is_own))):
        return []
    fits = {Role.OPERATOR: hasattr(agency, "provider"), Role.SECRETARIAT: is_own}
    return [role for role in _up_to(user) if fits.get(role, True)]


def check_role(user: User, agency: Agency, role: str) -> None:
    if role not in roles_to_give(user, agency):
        raise InputError(
            phrase("You cannot give the role “{role}” in {agency}.", role=role, agency=agency)
        )


def may_change(user: User, person: User) -> bool:
    if not user.is_active or person.agency_id is None:
        return False
    if user.is_secretariat:
        return True
    is_above = person.role not in _up_to(user) or (person.is_administrator and person != user)
    return user.is_manager and user.agency_id == person.agency_id and not is_above


def take_charge(person: User, user: User) -> Agency:
    """Lock the agency's staff and check the user's right afresh: two managers may act at once."""
    agency = Agency.objects.select_for_update(no_key=True, of=["self"]).get(people=person)
    person.refresh_from_db()
    user.refresh_from_db()
    if not may_change(user, person):
        raise PermissionDenied(phrase("You may not change the account of {person}.", person=person))
    return agency


@transaction.atomic
def change(person: User, user: User, *, role: str, is_manager: bool) -> None:
    agency = take_charge(person, user)
    if (role, is_manager) == (person.role, person.is_manager):
        return
    check_role(user, agency, role)
    if not is_manager:
        _keep_a_manager(person, user)
    if role != Role.SECRETARIAT:
        _keep_a_secretariat(person)
    before = person.standing
    person.role, person.is_manager = role, is_manager
    person.save(update_fields=["role", "is_manager"])
    detail = f"{before} → {person.standing}"
    audit.record(user, "account.changed", person.username, detail=detail, agency_id=agency.pk)
    tell(
        person,
        "account_changed",
        change=phrase("Your role is now: {standing}", standing=person.standing),
        by=user,
    )


@transaction.atomic
def close(person: User, user: User) -> None:
    """End every way in. The account itself stays, because bulletins and the log name it."""
    agency = take_charge(person, user)
    if not person.is_active:
        return
    _keep_a_manager(person, user)
    _keep_a_secretariat(person)
    person.is_active = False
    person.set_unusable_password()
    person.save(update_fields=["is_active", "password"])
    now = timezone.now()
    tokens = person.tokens.usable().update(revoked_at=now)
    invitations = person.invitations_sent.pending().update(revoked_at=now)
    detail = f"Tokens revoked: {tokens}. Invitations withdrawn: {invitations}."
    audit.record(user, "account.closed", person.username, detail=detail, agency_id=agency.pk)
    tell(person, "account_changed", change=phrase("Your account was closed"), by=user)


@transaction.atomic
def reopen(person: User, user: User) -> None:
    agency = take_charge(person, user)
    if person.is_active:
        return
    if person.email and User.objects.filter(email=person.email, is_active=True).exists():
        raise RuleError(
            phrase("Another account now uses {email}. Close that one first.", email=person.email)
        )
    person.is_active = True
    person.save(update_fields=["is_active"])
    audit.record(user, "account.reopened", person.username, agency_id=agency.pk)
    tell(person, "account_reopened", by=user)


def _up_to(user: User) -> list[Role]:
    return LADDER[: LADDER.index(Role(user.role)) + 1] if user.role else []


def _keep_a_manager(person: User, user: User) -> None:
    """The secretariat may remove another agency's last manager, as it can appoint the next."""
    if person.is_manager and person.is_active and person.agency_id == user.agency_id:
        managers = User.objects.filter(agency=person.agency, is_manager=True, is_active=True)
        if not managers.exclude(pk=person.pk).exists():
            raise RuleError(
                phrase(
                    "{person} is the only manager. Make someone else a manager first.",
                    person=person,
                )
            )


def _keep_a_secretariat(person: User) -> None:
    others = User.objects.filter(role=Role.SECRETARIAT, is_active=True).exclude(pk=person.pk)
    if person.is_secretariat and not others.exists():
        raise RuleError(phrase("This is the secretariat's only account. Invite another first."))
