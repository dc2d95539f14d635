"""Short ways to a wave exercise. They write rows alone: nothing is sent or worked out."""

from datetime import timedelta

from django.utils import timezone

from contacts.models import Address, Agency, Role
from exercises.models.applications import Application
from exercises.models.wave_exercises import WaveExercise
from tests.fixtures.registry import make_user

CRETE = {"latitude": 35.2, "longitude": 23.2, "depth_km": 22.5, "magnitude": 8.5}


def exercise(registry, **changes):
    """An announced exercise that starts today, with two objectives and no scenario."""
    today = timezone.now().date()
    values = {
        "title": "Wave 1",
        "region": registry.provider.region,
        "state": "announced",
        "announced_at": timezone.now(),
        "starts_on": today,
        "ends_on": today + timedelta(days=2),
        "apply_by": today,
        "helpdesk_email": "helpdesk@ioc.example",
        "created_by": registry.secretariat,
    }
    made = WaveExercise.objects.create(**values | changes)
    for number, text in enumerate(["Messages arrive.", "Alerts are passed on."], start=1):
        made.objectives.create(number=number, text=text)
    return made


def scenario(registry, within=None, **changes):
    """Crete, by ALPHA, with all three phases and T0 now."""
    t0 = changes.get("t0", timezone.now().replace(second=0, microsecond=0))
    values = CRETE | {
        "title": "Eastern Mediterranean",
        "provider": registry.provider,
        "place": "Western Crete, Greece",
        "starts_at": t0 - timedelta(minutes=30),
        "t0": t0,
        "ends_at": t0 + timedelta(hours=3),
        "phase_c_starts_at": t0 + timedelta(hours=3),
        "phase_c_ends_at": t0 + timedelta(hours=6),
    }
    return (within or exercise(registry)).scenarios.create(**values | changes)


def application(played, user, phase_b="drill", phase_c="", state="accepted", civil_protection=None):
    """The user's country plays this scenario. The user is its national contact and director."""
    made, is_new = Application.objects.get_or_create(
        exercise=played.exercise,
        country=user.agency.country,
        state=state,
        defaults={"agency": user.agency, "submitted_by": user},
    )
    made.choices.create(scenario=played, phase_b=phase_b, phase_c=phase_c)
    if is_new:
        for role in ("national_contact", "director"):
            made.contacts.create(role=role, agency=user.agency, name=str(user), email=user.email)
    if agency := civil_protection:
        made.contacts.create(role="civil_protection", agency=agency, institution=agency.name)
    return made


def civil_protection(country, acronym="CPA"):
    """A duty officer of a civil protection agency that subscribes to nobody."""
    return _officer(acronym, country=country, is_civil_protection=True)


def coordination_centre(held):
    """A duty officer of a new international body, which becomes this exercise's centre."""
    officer = _officer("CENTRE")
    held.coordination_centre = officer.agency
    held.save()
    return officer


def _officer(acronym, **values):
    agency = Agency.objects.create(acronym=acronym, name=f"Agency {acronym}", **values)
    Address.objects.create(agency=agency, channel="email", value=f"duty@{acronym.lower()}.example")
    return make_user(acronym.lower(), agency, Role.FOCAL_POINT)
