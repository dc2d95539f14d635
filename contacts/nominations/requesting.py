"""The life of a change request. Until it is approved, the registry stays as it was."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from common import attachments, audit
from common.errors import InputError, RuleError
from common.phrases import joined, later, lowered, phrase
from contacts import subscribing
from contacts.models import Agency, ChangeRequest, Country, OfficialChannel, User
from contacts.nominations import collisions, telling
from contacts.nominations.details import Details, changes, write
from contacts.nominations.wording import labels
from contacts.proving.addresses import ask_new

State = ChangeRequest.State

STEPS: dict[str, set[State]] = {
    State.SUBMITTED: {State.APPROVED, State.VALIDATING, State.RETURNED, State.REJECTED},
    State.VALIDATING: {State.APPROVED, State.RETURNED, State.REJECTED},
    State.RETURNED: {State.SUBMITTED, State.REJECTED},
}


@transaction.atomic
def propose(
    user: User | None,
    form: str,
    *,
    agency: Agency | None,
    country: Country | None,
    before: Details,
    after: Details,
    note: str = "",
) -> ChangeRequest:
    """Ask for a change of an agency or, with none, for a new one beside those of the country.

    There is no user where the agency answered through a signed link.
    """
    _require_change(before, after)
    request = ChangeRequest.objects.create(
        form=form, agency=agency, country=country, before=before, after=after, created_by=user
    )
    _note(request, user, note)
    return request


@transaction.atomic
def correct(request: ChangeRequest, user: User, *, before: Details, after: Details) -> None:
    """Submit a returned request again. What was signed before no longer covers it."""
    _lock(request, State.SUBMITTED)
    _require_change(before, after)
    request.before, request.after = before, after
    request.version += 1
    request.scan = request.validation = None
    request.came_through = request.validated_by = ""
    _move(request, State.SUBMITTED, user)


@transaction.atomic
def attach_scan(request: ChangeRequest, user: User, scan: "UploadedFile[bytes]") -> None:
    _lock(request, State.VALIDATING)
    request.scan = attachments.keep(scan)
    request.save()
    _audit(request, user, "scan_attached", request.scan.name)


@transaction.atomic
def withdraw(request: ChangeRequest, user: User | None) -> None:
    _lock(request, State.REJECTED)  # Whatever could still be rejected can be withdrawn.
    _move(request, State.WITHDRAWN, user)


def decide(
    request: ChangeRequest, user: User, *, decision: str, version: int, note: str, **papers: Any
) -> None:
    if decision == "approve":
        approve(request, user, version=version, note=note, **papers)
    else:
        state = State.RETURNED if decision == "return" else State.REJECTED
        refuse(request, user, state, version=version, note=note)


@transaction.atomic
def refuse(request: ChangeRequest, user: User, state: State, *, version: int, note: str) -> None:
    """Return a request for correction, or reject it."""
    _lock(request, state, version)
    if not note.strip():
        raise InputError(phrase("Say why, so that the agency knows what to do."))
    _move(request, state, user, note)


@transaction.atomic
def approve(
    request: ChangeRequest,
    user: User,
    *,
    version: int,
    note: str = "",
    came_through: str = "",
    scan: "UploadedFile[bytes] | None" = None,
    validated_by: str = "",
    validation: "UploadedFile[bytes] | None" = None,
) -> None:
    """Put a request in force, or hold it until a nomination by the IOC focal point is validated."""
    _lock(request, State.APPROVED, version)
    if request.agency:
        request.agency = Agency.objects.select_for_update(no_key=True).get(pk=request.agency.pk)
    elif request.country:  # Two new agencies must not take one acronym at once.
        Country.objects.select_for_update(no_key=True).get(pk=request.country.pk)
    if clashes := collisions.clashes(request):
        raise RuleError(
            phrase(
                "{clashes} Return the request, so that it can be corrected.",
                clashes=joined(" ", clashes),
            )
        )

    if request.state == State.VALIDATING and came_through not in ("", request.came_through):
        raise RuleError(
            phrase(
                "It is recorded as having come through the IOC focal point, and awaits validation. "
                "If that is wrong, return the request."
            )
        )
    request.came_through = came_through or request.came_through
    request.scan = attachments.keep(scan) if scan else request.scan
    if request.is_nomination and not (request.came_through and request.scan):
        raise InputError(
            phrase("Record the official channel that it came through, and the signed scan.")
        )
    if request.came_through == OfficialChannel.IOC_FOCAL_POINT:
        if not (validated_by or validation) and request.state == State.SUBMITTED:
            _move(request, State.VALIDATING, user, note)
            return
        if validated_by in ("", OfficialChannel.IOC_FOCAL_POINT) or validation is None:
            raise InputError(
                phrase(
                    "A nomination through the IOC focal point needs validation by another official "
                    "channel. Record which, with its letter."
                )
            )
        request.validated_by, request.validation = validated_by, attachments.keep(validation)

    _put_in_force(request, user)
    _move(request, State.APPROVED, user, note)


def _put_in_force(request: ChangeRequest, user: User) -> None:
    agency = request.agency or Agency(country=request.country)
    proposer = request.created_by.username if request.created_by else request.author
    reason = f"Request {request.pk}, proposed by {proposer}"
    write(agency, request.form, changes(request.before, request.after), user, reason)
    ask_new(agency)
    if request.agency is None:
        subscribing.follow_country(agency, user)
        request.agency = agency


def _require_change(before: Details, after: Details) -> None:
    if not changes(before, after):
        raise InputError(phrase("Nothing is changed, so there is nothing to approve."))


def _lock(request: ChangeRequest, next_state: State, version: int | None = None) -> None:
    request.refresh_from_db(from_queryset=ChangeRequest.objects.select_for_update(no_key=True))
    if next_state not in STEPS.get(request.state, ()):
        raise RuleError(
            phrase(
                "That is not possible now: the request is {state}.",
                state=lowered(later(request.get_state_display)),
            )
        )
    if version not in (None, request.version):
        raise RuleError(phrase("The request was corrected after you opened it. Read it again."))


def _move(request: ChangeRequest, state: State, user: User | None, note: str = "") -> None:
    request.state = state
    request.save()
    _note(request, user, note)


def _note(request: ChangeRequest, user: User | None, note: str) -> None:
    step = request.steps.create(state=request.state, note=note.strip(), created_by=user)
    fields = labels(request.form, changes(request.before, request.after))
    _audit(request, user, request.state, "; ".join(map(str, fields)))
    telling.tell(step, fields)


def _audit(request: ChangeRequest, user: User | None, verb: str, detail: str) -> None:
    subject = f"Request {request.pk}, {request}"
    audit.record(user, f"request.{verb}", subject, detail=detail, agency_id=request.agency_id)
