"""Hot and cold debriefs (§8.2 and §8.3), of a country or of the exercise as a whole."""

from collections.abc import Mapping
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet

from common import audit
from common.errors import InputError, RuleError
from common.phrases import noop, phrase
from contacts.models import Country, User
from evaluation.models.debriefs import Debrief
from exercises.applications.participants import choice_of
from exercises.models.wave_exercises import WaveExercise

AGENDAS: dict[str, dict[str, str]] = {
    Debrief.Kind.HOT: {
        "accounted_for": noop("Is everybody accounted for, and who checked?"),
        "director": noop("The director's first impressions"),
        "players": noop("What the players said"),
        "observers": noop("What the observers said"),
    },
    Debrief.Kind.COLD: {
        "happened": noop("What happened?"),
        "well": noop("What went well?"),
        "improve": noop("What must get better?"),
        "amend": noop("Which plans, procedures or training must change?"),
        "follow_up": noop("What follow-up is needed, and which capabilities are lacking?"),
        "realistic": noop("Was the exercise realistic?"),
        "exercise": noop("How could the exercise itself have been better?"),
    },
}


def country_of(exercise: WaveExercise, user: User) -> Country | None:
    """The country for which this user's agency plays. An observer plays for none."""
    if user.agency is None or user.agency.is_observer:
        return None
    plays = any(choice_of(scenario, user) for scenario in exercise.scenarios.all())
    return user.agency.country if plays else None


def visible_to(exercise: WaveExercise, user: User) -> QuerySet[Debrief]:
    debriefs = exercise.debriefs.select_related("country")
    if exercise.is_run_by(user):
        return debriefs
    country = country_of(exercise, user)
    return debriefs.filter(Q(is_shared=True) | (Q(country=country) if country else Q()))


def may_write(exercise: WaveExercise, country: Country | None, user: User) -> bool:
    """The team reads a country's notes, but neither writes nor shares them."""
    if country is None:
        return exercise.is_run_by(user)
    return user.acts_for_agency and country == country_of(exercise, user)


def said_in(debrief: Debrief) -> list[tuple[str, str]]:
    agenda = AGENDAS[debrief.kind].items()
    return [(question, debrief.notes[key]) for key, question in agenda if key in debrief.notes]


@transaction.atomic
def write(
    exercise: WaveExercise,
    country: Country | None,
    kind: str,
    user: User,
    now: datetime,
    *,
    held_on: date,
    notes: Mapping[str, str],
    is_shared: bool = False,
    version: int = 0,
) -> Debrief:
    """``version`` is that of the notes when the person began."""
    if not may_write(exercise, country, user):
        raise PermissionDenied(
            phrase("Only {country} writes these notes.", country=country)
            if country
            else phrase("Only the exercise team writes these notes.")
        )
    said = {key: text for key in AGENDAS[kind] if (text := notes.get(key, "").strip())}
    if not said:
        raise InputError(phrase("Write something under at least one heading."))
    if (held_on - now.date()).days > 1:  # East of Greenwich it may be tomorrow already.
        raise InputError(
            phrase("That day is still to come. Write the notes once the meeting is held.")
        )
    exercise.lock()
    debrief = exercise.debriefs.filter(country=country, kind=kind).first()
    debrief = debrief or Debrief(exercise=exercise, country=country, kind=kind)
    if debrief.version != version:
        raise RuleError(
            phrase(
                "A colleague has saved these notes meanwhile. Open this page in another tab to "
                "read their version, and enter your changes there."
            )
        )
    debrief.held_on, debrief.notes, debrief.is_shared = held_on, said, is_shared
    debrief.version, debrief.edited_by, debrief.edited_at = version + 1, user, now
    debrief.save()
    audit.record(user, "debrief.written", debrief, detail="Shared" * is_shared)
    return debrief
