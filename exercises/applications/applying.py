"""Applying, amending and withdrawing, and the secretariat's review."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction

from common import audit
from common.errors import RuleError
from common.phrases import Words, later, lowered, phrase
from contacts import notices
from contacts.models import Agency, Country, User
from contacts.notices import Addressee
from exercises.applications import participants
from exercises.models.applications import Application, Choice, Contact, ExtraPoint
from exercises.models.wave_exercises import WaveExercise

State = Application.State


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A filled-in form. Its rows are not saved yet."""

    choices: Sequence[Choice]
    contacts: Sequence[Contact]
    points: Sequence[ExtraPoint] = ()
    notifies_public: bool = False
    objectives: str = ""


@transaction.atomic
def submit(
    exercise: WaveExercise, country: Country, user: User, entry: Entry, now: datetime
) -> Application:
    """It replaces one that is undecided. An accepted one stays in force until it is reviewed."""
    exercise.lock()
    if problem := obstacle_to_applying(exercise, now):
        raise RuleError(problem)
    chosen = {choice.scenario_id for choice in entry.choices}
    if not chosen or exercise.scenarios.filter(pk__in=chosen).count() < len(chosen):
        raise RuleError(phrase("Choose at least one of the exercise's present scenarios."))
    exercise.applications.undecided().filter(country=country).update(state=State.SUPERSEDED)
    application = exercise.applications.create(
        country=country,
        agency=_applicant(exercise, country, user),
        notifies_public=entry.notifies_public,
        objectives=entry.objectives,
        submitted_by=user,
        submitted_at=now,
    )
    rows: list[Choice | Contact | ExtraPoint] = [*entry.choices, *entry.contacts, *entry.points]
    for row in rows:
        row.application = application
        row.save()
    _note(application, user, "submitted", notices.secretariat())
    return application


def obstacle_to_applying(exercise: WaveExercise, now: datetime) -> Words:
    if exercise.is_open_on(now.date()):
        return ""
    if exercise.state == WaveExercise.State.DRAFT:
        return phrase("This exercise has not been announced yet.")
    return (
        phrase("This exercise is cancelled.")
        if exercise.is_cancelled
        else phrase("This exercise is over.")
    )


@transaction.atomic
def review(application: Application, user: User, verdict: str, note: str, now: datetime) -> None:
    """``verdict`` is the new state: accepted, returned or declined."""
    _lock(application)
    if application.state != State.WAITING:
        raise RuleError(
            phrase(
                "This application no longer waits: {state}.",
                state=lowered(later(application.get_state_display)),
            )
        )
    if application.exercise.is_cancelled:
        raise RuleError(phrase("This exercise is cancelled."))
    if verdict != State.ACCEPTED and not note:
        raise RuleError(phrase("Tell the country why, or what to change."))
    if verdict == State.ACCEPTED:
        application.siblings.accepted().update(state=State.SUPERSEDED)
    application.state, application.review_note = verdict, note
    application.reviewed_by, application.reviewed_at = user, now
    application.save()
    named = application.contacts.all() if verdict == State.ACCEPTED else ()
    _note(application, user, verdict, [Addressee(each.email, each.agency_id) for each in named])


@transaction.atomic
def withdraw(application: Application, user: User, now: datetime) -> None:
    """Withdrawing an amendment leaves the accepted one in force. Withdrawing that ends both."""
    _lock(application)
    if problem := obstacle_to_applying(application.exercise, now):
        raise RuleError(problem)
    if not application.stands:
        raise RuleError(
            phrase("This application no longer stands, so there is nothing to withdraw.")
        )
    if application.state == State.ACCEPTED:
        application.siblings.undecided().update(state=State.WITHDRAWN)
    application.state = State.WITHDRAWN
    application.save()
    _note(application, user, "withdrawn", notices.secretariat())


def differences(before: Application, after: Application) -> list[Words]:
    """The parts of the form that an amendment changes."""
    old, new = _parts(before), _parts(after)
    return [part for part in new if new[part] != old[part]]


def _parts(application: Application) -> dict[Words, object]:
    contacts = list(application.contacts.all())
    return {
        phrase("scenarios"): set(application.choices.values_list("scenario", "phase_b", "phase_c")),
        phrase("public alerting"): application.notifies_public,
        phrase("objectives"): application.objectives,
        **{
            lowered(role.label): [
                (str(each), each.addresses, each.postal_address)
                for each in contacts
                if each.role == role
            ]
            for role in Contact.Role
        },
        phrase("forecast points"): set(
            application.points.values_list("name", "latitude", "longitude")
        ),
    }


def _lock(application: Application) -> None:
    application.exercise.lock()
    application.refresh_from_db(fields=["state"])


def _applicant(exercise: WaveExercise, country: Country, user: User) -> Agency:
    """The secretariat enters a form on behalf of the country's national contact."""
    if user.agency and user.agency.country == country:
        return user.agency
    national = participants.national_agencies(exercise.region).filter(country=country)
    if agency := national.order_by("-is_tnc", "pk").first():
        return agency
    raise RuleError(
        phrase(
            "{country} has no national agency in the registry. Register one first.", country=country
        )
    )


def _note(application: Application, user: User, step: str, others: list[Addressee]) -> None:
    """Write the audit log, and tell the country and these others."""
    audit.record(user, f"application.{step}", application, agency_id=application.agency_id)
    national_contact = application.contacts.filter(role=Contact.Role.NATIONAL_CONTACT)
    to = [
        *notices.people_of([application.agency]),
        *(Addressee(each.email, each.agency_id) for each in national_contact),
        *others,
    ]
    context = {
        "application": application,
        "exercise": application.exercise,
        "step": step,
        "earlier_stands": application.siblings.accepted().exists(),
    }
    notices.send("waves/application", context, to)
