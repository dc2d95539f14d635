from dataclasses import dataclass, field
from datetime import datetime

from common.errors import InputError


@dataclass(frozen=True)
class Report:
    """What a source says of one earthquake. It may be incomplete or impossible."""

    id: str = ""
    time: datetime | None = None
    latitude: float | None = None
    longitude: float | None = None
    depth_km: float | None = None
    magnitude: float | None = None
    magnitude_type: str = ""
    region: str = ""
    notes: tuple[str, ...] = ()
    """What the operator should know about the source, or about how it was read."""
    unreadable: dict[str, str] = field(default_factory=dict)
    """By field, why a value that the source gave is None here."""


@dataclass(frozen=True)
class QuakeFile:
    reports: list[Report]
    problems: list[str]


class EarthquakeError(InputError):
    """Every problem of one earthquake, by field, so that a form can show each in its place."""

    def __init__(self, problems: dict[str, str]) -> None:
        super().__init__(problems)
        self.problems = problems

    def __str__(self) -> str:
        return " ".join(self.problems.values())
