"""The letters about an exercise. Nobody hears of a draft. Callers hold the exercise's lock."""

from collections.abc import Iterable

from django.db.models import QuerySet

from common.phrases import Words
from contacts import notices
from contacts.models import Agency
from contacts.notices import Addressee
from exercises.applications import participants
from exercises.models.applications import Application, Contact
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.wave_plans.slots import timetable


def invite(exercise: WaveExercise) -> int:
    """Returns the number of countries invited."""
    send(exercise, "invitation", _everybody(exercise))
    return participants.invited_countries(exercise.region).count()


def tell_invited(exercise: WaveExercise, news: Words) -> None:
    tell(exercise, news, _everybody(exercise))


def tell_players(scenario: Scenario, news: Words) -> None:
    tell(scenario.exercise, news, players(scenario))


def tell(exercise: WaveExercise, news: Words, to: Iterable[Addressee]) -> None:
    send(exercise, "changed", to, news=news)


def tell_of_cancellation(exercise: WaveExercise, reason: str) -> None:
    send(exercise, "cancelled", _everybody(exercise), reason=reason)


def players(scenario: Scenario) -> list[Addressee]:
    """All who will get its messages, its provider, and countries that wait to be accepted."""
    chosen = _standing(scenario.exercise).filter(choices__scenario=scenario)
    agencies = [*participants.recipients(scenario), scenario.provider.agency]
    return [*notices.people_of(agencies), *_named(chosen)]


def send(exercise: WaveExercise, name: str, to: Iterable[Addressee], **context: object) -> None:
    if exercise.state == WaveExercise.State.ANNOUNCED:
        slots = timetable(exercise.scenarios.select_related("provider__agency"))
        notices.send(f"waves/{name}", {"exercise": exercise, "slots": slots, **context}, to)


def _everybody(exercise: WaveExercise) -> list[Addressee]:
    agencies = [
        *participants.national_agencies(exercise.region),
        *Agency.objects.filter(provider__scenarios__exercise=exercise),
        *filter(None, [exercise.coordination_centre]),
    ]
    team = [Addressee(each.email, each.agency_id) for each in exercise.team.filter(is_active=True)]
    return [*notices.people_of(agencies), *team, *_named(_standing(exercise))]


def _standing(exercise: WaveExercise) -> QuerySet[Application]:
    return exercise.applications.accepted() | exercise.applications.undecided()


def _named(applications: QuerySet[Application]) -> list[Addressee]:
    contacts = Contact.objects.filter(application__in=applications)
    return [Addressee(*row) for row in contacts.values_list("email", "agency")]
