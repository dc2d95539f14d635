"""Which country plays what: as rows, as a map and as a workbook."""

from dataclasses import dataclass

from common.country_map import Group, country_map
from common.phrases import phrase
from common.tables.writing import Sheet, Value
from contacts.models import Country, Subscription, User
from exercises.applications import participants
from exercises.models.applications import Application, Choice
from exercises.models.wave_exercises import WaveExercise

State = Application.State


@dataclass(frozen=True)
class Row:
    country: Country
    accepted: Application | None
    pending: Application | None  # Undecided; or, with nothing in force, withdrawn or declined.
    choices: list[Choice | None]  # By scenario: those in force, or else those asked for.
    is_guest: bool  # It lacks a subscription to a provider that it plays with.

    @property
    def applications(self) -> list[Application]:
        return [each for each in (self.accepted, self.pending) if each]

    @property
    def waits(self) -> bool:
        return self.pending is not None and self.pending.state == State.WAITING

    @property
    def standing(self) -> str:
        if self.accepted:
            return str(State.ACCEPTED.label)
        return self.pending.get_state_display() if self.pending else str(phrase("Has not applied"))

    @property
    def last_phase(self) -> str:
        """Empty unless it is accepted."""
        choices = [choice for choice in self.choices if choice and self.accepted]
        if any(choice.phase_c for choice in choices):
            return "C"
        return "B" if any(choice.phase_b for choice in choices) else "A" if choices else ""


def rows(exercise: WaveExercise, user: User) -> list[Row]:
    """The team sees every invited country. Others see only who has been accepted."""
    sees_all = exercise.is_run_by(user)
    applications = exercise.applications.exclude(state=State.SUPERSEDED).order_by("pk")
    accepted, pending = {}, {}
    for each in applications.select_related("country").prefetch_related("choices__scenario"):
        if each.state == State.ACCEPTED:
            accepted[each.country] = each
        elif sees_all:
            pending[each.country] = each
    countries = {*accepted, *pending}
    if sees_all:
        countries |= set(participants.invited_countries(exercise.region))
    scenarios = list(exercise.scenarios.all())
    subscribed = set(Subscription.objects.values_list("agency__country", "provider"))

    def row(country: Country) -> Row:
        in_force, other = accepted.get(country), pending.get(country)
        if in_force and other and not other.is_undecided:
            other = None
        shown = in_force or (other if other and other.is_undecided else None)
        chosen = {choice.scenario_id: choice for choice in shown.choices.all()} if shown else {}
        providers = {each.provider_id for each in scenarios if each.pk in chosen}
        is_guest = any((country.pk, provider) not in subscribed for provider in providers)
        return Row(country, in_force, other, [chosen.get(each.pk) for each in scenarios], is_guest)

    return sorted(map(row, countries), key=lambda each: (not each.waits, each.country.name))


def draw(found: list[Row]) -> str:
    def key(row: Row) -> str:
        return row.last_phase or ("waits" if row.pending and row.pending.is_undecided else "out")

    def among(wanted: str) -> dict[str, str]:
        return {row.country.pk: str(row.country) for row in found if key(row) == wanted}

    groups = [
        Group(str(phrase("Plays phase C too")), among("C"), "#3a1d78", "#fff"),
        Group(str(phrase("Plays phases A and B")), among("B"), "#7b5cc4", "#fff"),
        Group(str(phrase("Plays phase A")), among("A"), "#d5c8f2"),
        Group(str(phrase("Application undecided")), among("waits"), "#fff0c2", is_square=True),
        Group(str(phrase("Not taking part")), among("out"), "#fff", is_square=True),
    ]
    return country_map("Participation", groups)


def sheets(exercise: WaveExercise, found: list[Row]) -> list[Sheet]:
    phases = [f"{each}: phase {phase}" for each in exercise.scenarios.all() for phase in "ABC"]
    countries: list[list[Value]] = [
        ["Country", "Code", "Application", "For this exercise only", *phases]
    ]
    contacts: list[list[Value]] = [
        ["Country", "Role", "Institution", "Name", "E-mail", "Landline", "Mobile", "Fax"]
    ]
    points: list[list[Value]] = [["Country", "Name", "Latitude", "Longitude"]]
    for row in found:
        name = row.country.name
        played = [cell for choice in row.choices for cell in _cells(choice)]
        countries.append([name, row.country.pk, row.standing, "Yes" * row.is_guest, *played])
        if application := row.accepted:
            for each in application.contacts.all():
                numbers = each.telephone, each.mobile, each.fax
                who = each.get_role_display(), each.institution, each.name
                contacts.append([name, *who, each.email, *numbers])
            points += [[name, p.name, p.latitude, p.longitude] for p in application.points.all()]
    return [Sheet("Participation", countries), Sheet("Contacts", contacts), Sheet("Points", points)]


def _cells(choice: Choice | None) -> list[str]:
    if choice is None:
        return ["", "", ""]
    return ["Yes", choice.get_phase_b_display(), choice.get_phase_c_display()]
