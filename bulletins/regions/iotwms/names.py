"""What places and events are called (Service Definition §44)."""

import re

from bulletins.assessment import Assessment, NonSeismicSource
from bulletins.earthquake import Earthquake
from bulletins.regions.figures import decimals


def place_name(location: str) -> str:
    """Flinn-Engdahl names come in capitals, and these bulletins are in mixed case."""
    if not location.isupper():
        return location
    return re.sub(r"(?<= )(Of|The|And)\b|(?<=')S\b", lambda word: word[0].lower(), location.title())


def event_name(location: str, year: int, sequence: int) -> str:
    return f"{place_name(location)}-{year}-{sequence}"


def title(assessment: Assessment) -> str:
    return describe(assessment.earthquake, assessment.location, assessment.source)


def describe(earthquake: Earthquake, location: str, source: NonSeismicSource | None) -> str:
    if source:
        return f"{source.cause.label}, {source.name or place_name(location)}"
    return f"M{decimals(earthquake.magnitude, 1)} {place_name(location)}"
