"""A questionnaire's submitted answers as sections of a report. It knows no single question."""

from collections.abc import Callable, Iterator, Sequence

from evaluation.questionnaires.definitions import Kind, Question, Section
from evaluation.questionnaires.exports import Collection
from evaluation.questionnaires.layout import Row, Sheet, Slot
from evaluation.questionnaires.summaries import Summary
from evaluation.reports.cte.phrases import NO_INFORMATION
from evaluation.reports.document import Column, Outline

MOST_COLUMNS = 4

Cover = Callable[[str], str]  # Takes private details out of a typed text.


def write(
    out: Outline,
    key: str,
    section: Section,
    collection: Collection,
    cover: Cover,
    *,
    omit: Sequence[str] = (),
) -> None:
    summaries = {each.name: each for each in collection.summaries}
    sheets = [(str(answer.agency), sheet) for answer, sheet in collection.sheets]
    questions = [each for each in section.questions if each.key not in omit]
    out.section(key, section.title.partition(". ")[2] or section.title)
    before = len(out.sections[-1].blocks)
    out.table(
        "Answers that can be counted",
        [Column("Question", 40), Column("Answers"), Column("No information", 14, True)],
        [
            (each.label, _counts(summary), summary.no_information)
            for each in questions
            if each.options and (summary := summaries[each.key]).answered
        ],
    )
    out.table(
        "Times, and answers in the agencies' own words",
        [Column("Question", 24), Column("Agency", 20), Column("Answer")],
        [
            (each.label if not n else "", who, cover(_shown(slot)))
            for each in questions
            if not each.options and each.kind is not Kind.ROWS
            for n, (who, slot) in enumerate(_given(each, sheets))
        ],
    )
    for each in questions:
        if each.kind is Kind.ROWS:
            _rows(out, each, sheets, cover)
    if len(out.sections[-1].blocks) == before:
        out.say("No agency has answered this section.")


def annex(out: Outline, key: str, collection: Collection, cover: Cover) -> None:
    """For a list of rows that is too long for its section."""
    sheets = [(str(answer.agency), sheet) for answer, sheet in collection.sheets]
    if any(sheet[key].rows for _, sheet in sheets):
        question = sheets[0][1][key].question
        out.section(key, question.label, is_annex=True)
        _rows(out, question, sheets, cover)


def _counts(summary: Summary) -> str:
    return "; ".join(f"{label}: {count}" for label, count in summary.counts.items() if count)


def _given(question: Question, sheets: list[tuple[str, Sheet]]) -> Iterator[tuple[str, Slot]]:
    slots = ((who, sheet[question.key]) for who, sheet in sheets)
    return ((who, slot) for who, slot in slots if slot.meaning is not None)


def _rows(out: Outline, question: Question, sheets: list[tuple[str, Sheet]], cover: Cover) -> None:
    rows: list[tuple[str, Row]] = [
        (who, row)
        for who, sheet in sheets
        if sheet[question.key].is_asked
        for row in sheet[question.key].rows
    ]
    columns = [
        column
        for column in question.columns
        if column.kind is not Kind.FILE
        and any(row[column.key].meaning is not None for _, row in rows)
    ]
    if not columns:
        return
    # Too many columns for a page become several tables, each led by the first.
    first, *rest = columns
    for start in range(0, len(rest) or 1, MOST_COLUMNS):
        part = [first, *rest[start : start + MOST_COLUMNS]]
        out.table(
            question.label + ", continued" * bool(start),
            [Column("Agency", 16), *(Column(each.label, 24 * each.fixed) for each in part)],
            [(who, *(cover(_shown(row[each.key])) for each in part)) for who, row in rows],
        )


def _shown(slot: Slot) -> str:
    if slot.meaning is None:
        return NO_INFORMATION
    return f"{slot.moment:%H:%M, %d %b}" if slot.moment else slot.shown
