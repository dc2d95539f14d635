"""An exercise modelled on NEAMWave 14, whose first scenario can be played at once.

The Crete earthquake is the Manual's own. The other three are plausible for their seas.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone

from contacts.channels import Channel
from contacts.models import Agency, Provider, User
from exercises.models.applications import Application, Contact, PhaseB, PhaseC
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.phase_a import schedules
from exercises.wave_plans import planning
from twp_portal.demo.national import seed_national

HOUR, DAY = timedelta(hours=1), timedelta(days=1)


@dataclass(frozen=True)
class Story:
    title: str
    place: str
    quake: tuple[float, float, float, float]  # Latitude, longitude, depth and magnitude.
    background: str


STORIES = (
    Story(
        "Eastern Mediterranean",
        "Western Crete, Greece",
        (35.2, 23.2, 22.5, 8.5),
        "The African plate sinks under the Aegean along the Hellenic Arc. In the year 365 an "
        "earthquake here lifted western Crete by metres, and its tsunami flooded Alexandria.",
    ),
    Story(
        "Western Mediterranean",
        "Off northern Algeria",
        (37.0, 3.7, 10, 7.5),
        "Thrust faults line the Algerian margin. In 2003 the Boumerdès earthquake sent waves "
        "that damaged boats in the Balearic Islands within an hour.",
    ),
    Story(
        "Black Sea",
        "Off southern Crimea",
        (44.3, 34.4, 15, 7.0),
        "Tsunamis are rare in the Black Sea, but quick to cross it. Tide gauges recorded small "
        "ones after the two Crimean earthquakes of 1927.",
    ),
    Story(
        "North-east Atlantic",
        "South-west of Cape St Vincent",
        (36.0, -10.3, 25, 8.5),
        "Africa and Eurasia converge off south-western Iberia. The earthquake of 1755 and its "
        "tsunami devastated Lisbon, Cádiz and the Moroccan coast.",
    ),
)
CRETE, ALGERIA, CRIMEA, ATLANTIC = range(4)
# By country and scenario: the kind of phase B, and the role in phase C.
PLAYED: dict[str, dict[int, tuple[str, str]]] = {
    "GR": {CRETE: (PhaseB.FUNCTIONAL, PhaseC.REQUESTING)},
    "FR": {CRETE: ("", PhaseC.OFFERING), ALGERIA: (PhaseB.DRILL, ""), ATLANTIC: ("", "")},
    "IT": {CRETE: (PhaseB.TABLE_TOP, PhaseC.OFFERING), ALGERIA: (PhaseB.TABLE_TOP, "")},
    "TR": {CRETE: ("", ""), CRIMEA: (PhaseB.DRILL, "")},
    "AL": {CRETE: ("", "")},
    "PT": {ATLANTIC: (PhaseB.FULL_SCALE, "")},
    "ES": {ALGERIA: (PhaseB.ORIENTATION, ""), ATLANTIC: ("", "")},
    "RO": {CRIMEA: ("", "")},
    "MT": {CRETE: (PhaseB.DRILL, "")},
}
WAITING = "MT"


def add_agencies() -> None:
    """Neither subscribes to a provider, so each gets the exercise's messages and no others."""
    for country, acronym, name, function in [
        ("GR", "GSCP", "General Secretariat for Civil Protection", "is_civil_protection"),
        ("AL", "IGEO", "Institute of Geosciences", "is_tnc"),
    ]:
        now = timezone.now()
        agency = Agency.objects.create(
            country_id=country, acronym=acronym, name=name, confirmed_at=now, **{function: True}
        )
        mailbox = f"duty@{_domain(agency)}"
        agency.addresses.create(channel=Channel.EMAIL, value=mailbox, confirmed_at=now)


def fill() -> None:
    """It writes the rows itself, so that the demo's inbox does not start full of letters."""
    now = timezone.now()
    t0 = now.replace(minute=now.minute // 5 * 5, second=0, microsecond=0) + HOUR / 4
    secretariat = User.objects.get(username="secretariat")
    values = {
        "title": "DemoWave",
        "region": "neamtws",
        "state": WaveExercise.State.ANNOUNCED,
        "announced_at": now,
        "description": "Four scenarios in turn, as in NEAMWave 14. In this demo, each can be "
        "played at any time and at high speed.",
        "starts_on": (t0 - HOUR / 2).date(),
        "ends_on": (t0 + 3 * DAY + 3 * HOUR).date(),
        "apply_by": (t0 - HOUR / 2).date(),
        "helpdesk_email": "helpdesk@ioc.int.example.org",
        "helpdesk_telephone": "+442079460999",
        "coordination_centre": Agency.objects.get(acronym="ERCC"),
    }
    objectives = [(None, text) for text in planning.USUAL_OBJECTIVES]
    team = User.objects.filter(username="operator")
    exercise = planning.plan(secretariat, values, objectives, team)
    scenarios = [_scenario(exercise, number, t0 + number * DAY) for number in range(len(STORIES))]
    scenarios[CRETE].entries.create(
        type="inject",
        minutes=30,
        title="Reporters are calling",
        text="A radio station has heard of waves in a harbour, and asks for a statement.",
        expected_action="Decide who speaks to the media, and log it.",
    )
    for country in PLAYED:
        _application(exercise, country, scenarios, secretariat)
    seed_national(User.objects.get(username="focal_point"), scenarios[CRETE])


def _scenario(exercise: WaveExercise, number: int, t0: datetime) -> Scenario:
    story = STORIES[number]
    latitude, longitude, depth_km, magnitude = story.quake
    scenario = exercise.scenarios.create(
        title=story.title,
        provider=Provider.objects.get(agency__acronym="DEMO"),
        background=story.background,
        starts_at=t0 - HOUR / 2,
        t0=t0,
        ends_at=t0 + 3 * HOUR,
        phase_c_starts_at=t0 + 3 * HOUR if number == CRETE else None,
        phase_c_ends_at=t0 + 6 * HOUR if number == CRETE else None,
        includes_subscribers=False,
        latitude=latitude,
        longitude=longitude,
        depth_km=depth_km,
        magnitude=magnitude,
        place=story.place,
    )
    schedules.standard(scenario)
    return scenario


def _application(
    exercise: WaveExercise, country: str, scenarios: list[Scenario], secretariat: User
) -> None:
    agencies = Agency.objects.filter(country=country)
    contact = agencies.filter(is_tnc=True)[0]
    is_waiting = country == WAITING
    application = exercise.applications.create(
        country_id=country,
        agency=contact,
        state=Application.State.WAITING if is_waiting else Application.State.ACCEPTED,
        submitted_by=secretariat,
        reviewed_by=None if is_waiting else secretariat,
        reviewed_at=None if is_waiting else exercise.announced_at,
    )
    for number, (phase_b, phase_c) in PLAYED[country].items():
        application.choices.create(scenario=scenarios[number], phase_b=phase_b, phase_c=phase_c)
    _person(application, Contact.Role.NATIONAL_CONTACT, contact, "Exercise coordinator")
    if responder := agencies.filter(is_civil_protection=True).first():
        _person(application, Contact.Role.DIRECTOR, responder, "Head of operations")
        application.contacts.create(
            role=Contact.Role.CIVIL_PROTECTION, agency=responder, institution=responder.name
        )
    if country == "GR":
        application.points.create(name="Palaiochora", latitude=35.228, longitude=23.681)
        application.points.create(name="Gytheio", latitude=36.759, longitude=22.569)


def _person(application: Application, role: str, agency: Agency, name: str) -> None:
    application.contacts.create(
        role=role,
        agency=agency,
        institution=agency.name,
        name=name,
        email=f"{role.replace('_', '-')}@{_domain(agency)}",
    )


def _domain(agency: Agency) -> str:
    return f"{agency.acronym}.{agency.country_id}.example.org".lower()
