"""The form of Annex V: its sections, and a request written out under them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.text import capfirst

from common.coordinates import parse_latitude, parse_longitude
from common.errors import InputError
from common.numbers import quoted
from common.phrases import Words, phrase, words_of
from exercises.models.assistance import AssistanceRequest

MARK = "EXERCISE EXERCISE EXERCISE EXERCISE"
NOT_STATED = phrase("Not stated")
SUPPORT = {
    "food": phrase("Food"),
    "water": phrase("Drinking water"),
    "fuel": phrase("Fuel"),
    "accommodation": phrase("Accommodation"),
    "transport": phrase("Transport in the country"),
    "medical": phrase("Medical support"),
    "liaison": phrase("Liaison officer"),
    "interpreters": phrase("Interpreters"),
}
SUPPORT_ANSWERS = {
    "free": phrase("Yes, free of charge"),
    "paid": phrase("Yes, against payment"),
    "no": phrase("No"),
}
UNDERTAKINGS = {
    "waives_visas": phrase("Waive visa and immigration requirements"),
    "issues_visas": phrase("Issue visas and immigration documents"),
    "accepts_professions": phrase(
        "Accept regulated professions, such as doctors, nurses, paramedics and engineers"
    ),
    "exempts_goods": phrase(
        "Exempt the teams' equipment and goods from customs duties, taxes, tariffs, fees, and "
        "export and import restrictions"
    ),
    "authorises": phrase(
        "Authorise the teams to operate legally for a time: to open bank accounts, make contracts "
        "and leases, acquire and dispose of property, and go to law"
    ),
    "gives_security": phrase("Provide security where it is needed or the teams ask for it"),
}
UNDERTAKING_ANSWERS = {"yes": phrase("Yes"), "no": phrase("No")}
TABLES = {
    "host_support": (SUPPORT, SUPPORT_ANSWERS),
    "undertakings": (UNDERTAKINGS, UNDERTAKING_ANSWERS),
}
SECTIONS = {
    phrase("1. Requesting authority"): ("authority", "contact_details"),
    phrase("2. The emergency and its magnitude"): (
        "problems",
        "ongoing_response",
        "teams_present",
        "situation_map",
    ),
    phrase("3. Safety and security"): ("hazards",),
    phrase("4. Assistance requested"): ("needs",),
    phrase("5. Intended use"): ("intended_use",),
    phrase("6. Focal point for international assistance"): ("focal_point",),
    phrase("7. GPS coordinates"): ("entry_points", "base_of_operation"),
    phrase("8. Host nation support"): ("host_support", "support_remarks"),
    phrase("9. The host nation will"): ("undertakings", "professions"),
    phrase("Signature"): ("signatory",),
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
    heading: Words
    answers: list[tuple[Words, Words]]


def label_of(name: str) -> Words:
    return words_of(capfirst(getattr(AssistanceRequest, name).field.verbose_name))


def written_out(request: AssistanceRequest) -> list[Section]:
    return [
        Section(heading, [pair for name in names for pair in _answers(request, name)])
        for heading, names in SECTIONS.items()
    ]


def _answers(request: AssistanceRequest, name: str) -> Iterator[tuple[Words, Words]]:
    if name == "needs":
        yield from ((words_of(need), f"{need.quantity:,}") for need in request.needs.all())
    elif name in TABLES:
        questions, answers = TABLES[name]
        given = getattr(request, name)
        for key, question in questions.items():
            yield question, answers.get(given.get(key), NOT_STATED)
    else:
        yield label_of(name), words_of(getattr(request, name) or NOT_STATED)


def missing(request: AssistanceRequest) -> list[Words]:
    """What the centre cannot do without. A draft may lack anything."""
    lacking = [label_of(name) for name in REQUIRED if not getattr(request, name)]
    return lacking if request.needs.exists() else [*lacking, phrase("Assistance requested")]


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
