"""The report's figures as plain rows, for REST and for the workbook. Durations are in seconds."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from statistics import median

from common.tables.writing import Format, Sheet, Value, write_tables
from evaluation.models.debriefs import Improvement
from evaluation.reports.document import Text
from evaluation.wave_evaluation.facts import Facts
from evaluation.wave_evaluation.secrecy import Secrets
from evaluation.wave_evaluation.timings import STANDSTILLS

Row = dict[str, Value]
Tables = dict[str, list[Row]]


def middle(seconds: Iterable[float]) -> float | None:
    return round(median(found), 3) if (found := list(seconds)) else None


def between(start: datetime | None, end: datetime | None) -> float | None:
    return round(max((end - start).total_seconds(), 0.0), 3) if start and end else None


def tables(facts: Facts, texts: list[Text], secrets: Secrets) -> Tables:
    return {
        "objectives": [
            {
                "number": objective.number,
                "objective": objective.text,
                "verdict": str(verdict) if verdict else None,
                "reason": secrets.cover(verdict.reason) if verdict else None,
            }
            for objective, verdict in facts.verdicts
        ],
        "participation": [
            {
                "country": str(each.application.country),
                "scenario": str(each.scenario),
                "phase_b": each.get_phase_b_display(),
                "phase_c": each.get_phase_c_display(),
            }
            for each in facts.choices
        ],
        "messages": list(_messages(facts)),
        "channels": list(_channels(facts)),
        "standstills": [
            {
                "run": run.name,
                "cause": STANDSTILLS[each.action],
                "began_at": each.began_at,
                "ended_at": each.ended_at,
            }
            for run in facts.runs
            for each in run.standstills
        ],
        "phase_b": list(_phase_b(facts)),
        "phase_c": list(_phase_c(facts)),
        "questionnaires": [
            {
                "scenario": each.scenario,
                "questionnaire": each.title,
                "asked": each.asked,
                "submitted": each.submitted,
                "shared": each.shared,
            }
            for each in facts.returns
        ],
        "findings": [{"title": each.title, "text": each.text} for each in texts],
        "improvements": [_improvement(each, facts, secrets) for each in facts.improvements],
        "carried_over": [_improvement(each, facts, secrets) for each in facts.carried],
    }


def workbook(found: Tables) -> bytes:
    sheets = [
        Sheet(_words(name), [list(map(_words, rows[0])), *(list(row.values()) for row in rows)])
        for name, rows in found.items()
        if rows
    ]
    return write_tables(sheets, Format.XLSX)


def _words(key: str) -> str:
    words = key.removesuffix("_s").replace("_", " ").capitalize()
    for name in ("Phase b", "Phase c"):
        words = words.replace(name, name.title())
    return words.replace("t0", "T0") + " (s)" * key.endswith("_s")


def _messages(facts: Facts) -> Iterator[Row]:
    for run in facts.runs:
        for each in run.messages:
            step = each.step
            planned, actual = step.planned_minutes, step.done_after if each.issued_at else None
            yield {
                "run": run.name,
                "speed": run.run.speed,
                "message": each.name,
                "state": "sent" if each.issued_at else step.state,
                "planned_after_t0_s": None if planned is None else planned * 60,
                "actual_after_t0_s": None if actual is None else round(actual.total_seconds(), 3),
                "issued_at": each.issued_at,
                "behind_schedule_s": None if each.late_s is None else round(each.late_s, 3),
                "agencies": len(each.addressed),
                "acknowledged": len(each.acknowledged),
                "median_acknowledgement_s": middle(each.acknowledged.values()),
                "forwarded_by": len(each.forwarded),
                "median_forwarding_s": middle(each.forwarded.values()),
                "includes_a_suspension": "yes" if each.met_suspension else "no",
            }


def _channels(facts: Facts) -> Iterator[Row]:
    for run in facts.runs:
        for message in run.sent:
            for each in message.channels:
                yield {
                    "run": run.name,
                    "message": message.name,
                    "channel": each.channel,
                    "deliveries": each.deliveries,
                    "sent": len(each.seconds),
                    "failed": each.failed,
                    "quickest_s": min(each.seconds, default=None),
                    "median_s": middle(each.seconds),
                    "slowest_s": max(each.seconds, default=None),
                }


def _phase_b(facts: Facts) -> Iterator[Row]:
    for each in facts.national:
        yield {
            "country": str(each.choice.application.country),
            "scenario": str(each.choice.scenario),
            "kind": each.choice.get_phase_b_display(),
            "forwards": len(each.forward_s),
            "adapted": each.adapted,
            "median_forwarding_s": middle(each.forward_s),
            "copies": each.copies,
            "acknowledged": each.acknowledged,
            "actions_logged": each.actions,
        }


def _phase_c(facts: Facts) -> Iterator[Row]:
    for each in facts.assistance:
        request = each.request
        yield {
            "country": str(request.country),
            "scenario": str(request.scenario),
            "submitted_at": request.submitted_at,
            "passed_on_after_s": between(request.submitted_at, request.passed_on_at),
            "first_offer_after_s": between(request.passed_on_at, each.first_offer_at),
            "offers": each.offers,
            "accepted": each.accepted,
            "needs": each.needs,
            "needs_met": each.needs_met,
        }


def _improvement(improvement: Improvement, facts: Facts, secrets: Secrets) -> Row:
    return {
        "exercise": str(improvement.exercise),
        "area": secrets.cover(improvement.area),
        "action": secrets.cover(improvement.action),
        "owner": str(improvement.owner),
        "due_on": improvement.due_on,
        "standing": improvement.standing_on(facts.now.date()),
    }
