"""Each question across respondents. A non-answer is no information, never a no or a zero."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from statistics import median

from evaluation.questionnaires.definitions import Definition, Kind, Question
from evaluation.questionnaires.layout import Row, Sheet, Slot
from evaluation.questionnaires.values import Meaning, show

Named = Sequence[tuple[str, Sheet]]  # Each with its respondent.
Rows = list[tuple[str, Row]]


@dataclass
class Summary:
    """``counts`` is for choices, ``spread`` for numbers and times, and ``texts`` for the rest."""

    name: str
    label: str
    answered: int = 0
    no_information: int = 0
    not_asked: int = 0
    doubtful: int = 0  # Among the answered, and not in the spread.
    counts: dict[str, int] = field(default_factory=dict)
    spread: dict[str, str] = field(default_factory=dict)
    texts: list[tuple[str, str]] = field(default_factory=list)

    @property
    def figures(self) -> list[tuple[str, int | str]]:
        return [*self.counts.items(), *self.spread.items()] if self.answered else []


def summarise(definition: Definition, sheets: Named, silent: int) -> list[Summary]:
    """``silent`` more agencies were asked and gave nothing. Columns are counted by row."""
    return [each for q in definition.questions for each in _summaries(q, sheets, silent)]


def _summaries(question: Question, sheets: Named, silent: int) -> Iterator[Summary]:
    slots = [(who, sheet[question.key]) for who, sheet in sheets]
    if question.kind is not Kind.ROWS:
        summary = Summary(question.key, question.label, no_information=silent)
        yield _fill(summary, question, slots)
    rows = [(who, row) for who, slot in slots for row in slot.rows]
    for column in (each for each in question.columns if not each.fixed):
        name = f"{question.key}.{column.key}"
        for heading, alike in _comparable(question, column, rows).items():
            summary = Summary(name, f"{heading} · {column.label}")
            yield _fill(summary, column, [(who, row[column.key]) for who, row in alike])


def _comparable(question: Question, column: Question, rows: Rows) -> dict[str, Rows]:
    """The times of different messages or channels have no common median."""
    first = question.columns[0]
    is_timed = column.kind is Kind.TIME and any(row[column.key].moment for _, row in rows)
    if not (first.fixed and is_timed):
        return {question.label: rows}
    groups = defaultdict(list)
    for who, row in rows:
        groups[row[first.key].shown].append((who, row))
    return groups


def _fill(summary: Summary, question: Question, slots: list[tuple[str, Slot]]) -> Summary:
    given = [(who, slot) for who, slot in slots if slot.meaning is not None]
    summary.answered = len(given)
    summary.not_asked = sum(not slot.is_asked for _, slot in slots)
    summary.no_information += len(slots) - summary.answered - summary.not_asked
    if question.options:
        chosen = Counter(choice for _, slot in given for choice in slot.chosen)
        summary.counts = {label: chosen[key] for key, label in question.options.items()}
    elif question.kind in (Kind.NUMBER, Kind.TIME):
        sound = [slot for _, slot in given if not slot.remarks]
        summary.doubtful = len(given) - len(sound)
        summary.spread = {name: show(question, value) for name, value in _spread(sound).items()}
    else:
        summary.texts = [(who, slot.brief) for who, slot in given]
    return summary


def _spread(slots: list[Slot]) -> dict[str, Meaning]:
    if moments := [slot.moment for slot in slots if slot.moment]:
        first, last = min(moments), max(moments)
        middle = first + timedelta(seconds=median((m - first).total_seconds() for m in moments))
        return {"Earliest": first, "Median": middle, "Latest": last}
    if numbers := [slot.meaning for slot in slots if isinstance(slot.meaning, float)]:
        return {"Least": min(numbers), "Median": median(numbers), "Most": max(numbers)}
    return {}
