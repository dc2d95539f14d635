"""An indicator's figure, with the cases that it was worked out from."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from statistics import fmean

from django.db import models

from common.phrases import Words, phrase, sentences
from evaluation.kpis.facts import Trace
from evaluation.kpis.targets import KPIS, Grade, Kpi


@dataclass(frozen=True, kw_only=True)
class Case:
    trace: Trace
    detail: Words
    value: float | None = None  # In the indicator's unit. None where there is none to give.
    met: bool | None  # None: it is listed, and does not count.


@dataclass(frozen=True, kw_only=True)
class Result:
    kpi: Kpi
    value: float | None = None
    percent_met: float | None = None
    grade: Grade = Grade.NONE
    note: Words = ""  # With no value, why there is none.
    cases: tuple[Case, ...] = ()

    @property
    def figure(self) -> str:
        return "n/a" if self.value is None else self.kpi.show(self.value)

    @property
    def counted(self) -> int:
        return sum(case.met is not None for case in self.cases)

    @property
    def shown_cases(self) -> list[tuple[Case, str]]:
        return [(c, "" if c.value is None else self.kpi.show(c.value)) for c in self.cases]


class Origin(models.TextChoices):
    PORTAL = "portal", phrase("Measured by the portal")
    RECEIVED = "received", phrase("From received messages")
    REPORTED = "reported", phrase("As its own report says")


@dataclass(frozen=True, kw_only=True)
class Scorecard:
    provider: str
    year: int
    origin: Origin
    results: tuple[Result, ...]  # One for each indicator, in their order.
    source: Words = ""
    provider_id: int | None = None
    since: datetime | None = None
    shows_cases: bool = True

    def result(self, key: str) -> Result:
        return {each.kpi.key: each for each in self.results}[key]


def not_available(key: str, reason: Words, cases: Iterable[Case] = ()) -> Result:
    return Result(kpi=KPIS[key], note=reason, cases=tuple(cases))


def measured(key: str, trace: Trace, value: float, detail: Words) -> Case:
    return Case(trace=trace, detail=detail, value=value, met=KPIS[key].grade(value) == Grade.MEETS)


def figure(key: str, value: float, cases: Iterable[Case], note: Words = "") -> Result:
    kpi = KPIS[key]
    return Result(kpi=kpi, value=value, grade=kpi.grade(value), note=note, cases=tuple(cases))


def share(key: str, cases: Sequence[Case], *, if_none: Words, note: Words = "") -> Result:
    if not cases:
        return not_available(key, if_none)
    return figure(key, _percent_met(cases), cases, note)


def summed_up(
    key: str,
    cases: Sequence[Case],
    statistic: Callable[[list[float]], float] = fmean,
    *,
    if_none: Words,
    note: Words = "",
) -> Result:
    """What never happened has no value to average, so it must not let the rest meet the target."""
    counted = [case for case in cases if case.met is not None]
    if not counted:
        return not_available(key, if_none, cases)
    kpi, values = KPIS[key], [case.value for case in counted if case.value is not None]
    value = statistic(values) if values else None
    grade = Grade.MISSES if value is None else kpi.grade(value)
    if lacking := len(counted) - len(values):
        grade = Grade.NEAR if grade == Grade.MEETS else grade
        failed = phrase(
            "Failed outright, and so in no mean: {lacking} of {counted}.",
            lacking=lacking,
            counted=len(counted),
        )
        note = sentences(failed, note)
    return Result(
        kpi=kpi,
        value=value,
        percent_met=_percent_met(counted),
        grade=grade,
        note=note,
        cases=tuple(cases),
    )


def _percent_met(cases: Sequence[Case]) -> float:
    return 100 * sum(bool(case.met) for case in cases) / len(cases)
