"""The press release of Annex X, so that nobody takes the exercise for a real event."""

import re
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.template import Context, Engine

from common import audit
from contacts.models import Region, User
from exercises.models.applications import Application, Contact, PressRelease

SEAS = {
    Region.NEAMTWS: "the North-eastern Atlantic, the Mediterranean and connected seas",
    Region.IOTWMS: "the Indian Ocean",
}


@dataclass(frozen=True)
class Release:
    text: str
    prepared: str  # From the facts as they are now.
    edited: PressRelease | None

    @property
    def is_outdated(self) -> bool:
        return self.edited is not None and self.edited.prepared != self.prepared

    @property
    def gaps(self) -> list[str]:
        """What is still in square brackets, to be filled in."""
        return re.findall(r"\[[^\[\]]+\]", self.text)


def release_of(application: Application) -> Release:
    prepared = _prepare(application)
    edited = application.exercise.press_releases.filter(country=application.country).first()
    return Release(edited.text if edited else prepared, prepared, edited)


@transaction.atomic
def save(application: Application, user: User, text: str, now: datetime) -> None:
    values = {"text": text, "prepared": _prepare(application), "edited_by": user, "edited_at": now}
    release, _ = application.exercise.press_releases.update_or_create(
        country=application.country, defaults=values
    )
    audit.record(user, "press_release.edited", release)


def _prepare(application: Application) -> str:
    exercise, contacts = application.exercise, application.contacts
    responders = contacts.filter(role=Contact.Role.CIVIL_PROTECTION)
    institutions = [application.agency.name, *(each.institution for each in responders)]
    facts = {
        "application": application,
        "exercise": exercise,
        "country": application.country,
        "seas": SEAS[Region(exercise.region)],
        "choices": application.choices.select_related("scenario__provider__agency"),
        "institutions": list(dict.fromkeys(institutions)),
        "contact": contacts.filter(role=Contact.Role.NATIONAL_CONTACT).first(),
    }
    wording = Engine.get_default().get_template("exercises/applications/press_release.txt")
    return wording.render(Context(facts, autoescape=False)).strip()
