"""The form of Annex V: its sections, and a request written out under them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.text import capfirst

from common.coordinates import parse_latitude, parse_longitude
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from exercises.models.assistance import AssistanceRequest

MARK = "EXERCISE EXERCISE EXERCISE EXERCISE"
NOT_STATED = "Not stated"
SUPPORT = {
    "food": "Food",
    "water": "Drinking water",
    "fuel": "Fuel",
    "accommodation": "Accommodation",
    "transport": "Transport in the country",
    "medical": "Medical support",
    "liaison": "Liaison officer",
    "interpreters": "Interpreters",
}
SUPPORT_ANSWERS = {"free": "Yes, free of charge", "paid": "Yes, against payment", "no": "No"}
UNDERTAKINGS = {
    "waives_visas": "Waive visa and immigration requirements",
    "issues_visas": "Issue visas and immigration documents",
    "accepts_professions": "Accept regulated professions, such as doctors, nurses, paramedics "
    "and engineers",
    "exempts_goods": "Exempt the teams' equipment and goods from customs duties, taxes, tariffs, "
    "fees, and export and import restrictions",
    "authorises": "Authorise the teams to operate legally for a time: to open bank accounts, make "
    "contracts and leases, acquire and dispose of property, and go to law",
    "gives_security": "Provide security where it is needed or the teams ask for it",
}
UNDERTAKING_ANSWERS = {"yes": "Yes", "no": "No"}
TABLES = {
    "host_support": (SUPPORT, SUPPORT_ANSWERS),
    "undertakings": (UNDERTAKINGS, UNDERTAKING_ANSWERS),
}
SECTIONS = {
    "1. Requesting authority": ("authority", "contact_details"),
    "2. The emergency and its magnitude": (
        "problems",
        "ongoing_response",
        "teams_present",
        "situation_map",
    ),
    "3. Safety and security": ("hazards",),
    "4. Assistance requested": ("needs",),
    "5. Intended use": ("intended_use",),
    "6. Focal point for international assistance": ("focal_point",),
    "7. GPS coordinates": ("entry_points", "base_of_operation"),
    "8. Host nation support": ("host_support", "support_remarks"),
    "9. The host nation will": ("undertakings", "professions"),
    "Signature": ("signatory",),
}
TEXT_FIELDS = [
    name
    for names in SECTIONS.values()
    for name in names
    if name not in (*TABLES, "needs", "situation_map")
]
REQUIRED = ("authority", "contact_details", "problems", "intended_use", "focal_point")


@dataclass(frozen=True)
class Section:
    heading: str
    answers: list[tuple[str, str]]


def label_of(name: str) -> str:
    return str(capfirst(getattr(AssistanceRequest, name).field.verbose_name))


def written_out(request: AssistanceRequest) -> list[Section]:
    return [
        Section(heading, [pair for name in names for pair in _answers(request, name)])
        for heading, names in SECTIONS.items()
    ]


def _answers(request: AssistanceRequest, name: str) -> Iterator[tuple[str, str]]:
    if name == "needs":
        yield from ((str(need), f"{need.quantity:,}") for need in request.needs.all())
    elif name in TABLES:
        questions, answers = TABLES[name]
        given = getattr(request, name)
        for key, question in questions.items():
            yield question, answers.get(given.get(key), NOT_STATED)
    else:
        yield label_of(name), str(getattr(request, name) or NOT_STATED)


def missing(request: AssistanceRequest) -> list[str]:
    """What the centre cannot do without. A draft may lack anything."""
    lacking = [label_of(name) for name in REQUIRED if not getattr(request, name)]
    return lacking if request.needs.exists() else [*lacking, "Assistance requested"]


def tidy_places(text: str) -> str:
    """Check lines of "name: latitude, longitude", and write them in one way."""
    lines = []
    for line in filter(None, map(str.strip, text.splitlines())):
        name, _, position = line.rpartition(":")
        parts = re.split(r";|,\s+|(?<=[NS]),?\s*(?=\d)", position.strip())
        parts = parts if len(parts) == 2 else re.split(r"[,\s]+", position.strip())
        if len(parts) != 2:
            raise InputError(
                phrase(
                    "Write {line} as a name, a colon, latitude and longitude.", line=quoted(line)
                )
            )
        north, east = parse_latitude(parts[0]), parse_longitude(parts[1])
        place = f"{abs(north):.4f} {'NS'[north < 0]}, {abs(east):.4f} {'EW'[east < 0]}"
        lines.append(f"{name.strip()}: {place}" if name.strip() else place)
    return "\n".join(lines)
