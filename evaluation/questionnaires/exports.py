"""Submitted answers as a PDF or a workbook: one of them, or a whole round with its summary."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from common.pdf import render_pdf
from common.tables import writing
from common.tables.writing import Value
from evaluation.models import Answer, Round
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.layout import Sheet, Slot
from evaluation.questionnaires.sheets import submitted_sheet
from evaluation.questionnaires.summaries import Summary, summarise
from evaluation.questionnaires.values import NO_INFORMATION

LONGEST_CELL = 32_767  # Excel's limit.


@dataclass(frozen=True)
class Collection:
    round: Round
    answers: Sequence[Answer]
    sheets: Sequence[tuple[Answer, Sheet]]
    summaries: Sequence[Summary] = ()


def of_answer(answer: Answer) -> Collection:
    return Collection(answer.round, [answer], [(answer, submitted_sheet(answer))])


def of_round(asking: Round) -> Collection:
    answers = asking.answers.select_related("agency__country").prefetch_related("files")
    ordered = list(answers.order_by("agency__country__name", "agency__acronym"))
    sheets = [(answer, submitted_sheet(answer)) for answer in ordered if answer.submitted_at]
    named = [(str(answer.agency), sheet) for answer, sheet in sheets]
    summaries = summarise(asking.definition, named, silent=len(ordered) - len(sheets))
    return Collection(asking, ordered, sheets, summaries)


def pdf(collection: Collection) -> bytes:
    return render_pdf("evaluation/questionnaires/print.html", vars(collection))


def workbook(collection: Collection) -> bytes:
    tables = [("Answers", list(_answers(collection)))]
    tables += [
        (question.label, list(_rows(collection, question.key)))
        for question in collection.round.definition.questions
        if question.kind is Kind.ROWS and collection.sheets
    ]
    tables.append(("Sources and doubts", list(_notes(collection))))
    if collection.summaries:
        tables.append(("Summary", list(_summary(collection))))
    heading = [". ".join(filter(None, [collection.round.title, collection.round.marking]))]
    sheets = [writing.Sheet(name, [heading, *rows], header_rows=2) for name, rows in tables]
    return writing.write_tables(sheets, writing.Format.XLSX)


def _answers(collection: Collection) -> Iterator[list[Value]]:
    questions = [q for q in collection.round.definition.questions if q.kind is not Kind.ROWS]
    sheets = dict(collection.sheets)
    yield ["Agency", "Submitted", *(question.label for question in questions)]
    for answer in collection.answers:
        sheet = sheets.get(answer)
        cells = (_cell(sheet[q.key]) if sheet else NO_INFORMATION for q in questions)
        yield [str(answer.agency), answer.submitted_at, *cells]


def _rows(collection: Collection, key: str) -> Iterator[list[Value]]:
    columns = collection.sheets[0][1][key].question.columns
    yield ["Agency", *(column.label for column in columns)]
    for answer, sheet in collection.sheets:
        for row in sheet[key].rows:
            yield [str(answer.agency), *map(_cell, row.cells.values())]


def _notes(collection: Collection) -> Iterator[list[Value]]:
    yield ["Agency", "Name", "Question", "Answer", "Filled in from", "Doubt"]
    for answer, sheet in collection.sheets:
        for slot in sheet.asked:
            if slot.remarks or (slot.source and not slot.question.fixed):
                place = [str(answer.agency), slot.name, slot.question.label]
                yield [*place, _cell(slot), slot.source, answer.doubts.get(slot.name)]


def _summary(collection: Collection) -> Iterator[list[Value]]:
    yield ["Question", "Figure", "Value"]
    for each in collection.summaries:
        figures: dict[str, Value] = {"Answered": each.answered, NO_INFORMATION: each.no_information}
        left_out = {"Not asked": each.not_asked, "Doubtful, and left out": each.doubtful}
        figures |= {name: count for name, count in left_out.items() if count}
        for name, value in (*each.figures, *figures.items()):
            yield [each.label, name, value]


def _cell(slot: Slot) -> Value:
    if not slot.is_asked:
        return None
    if isinstance(slot.meaning, float) and not slot.remarks:
        return slot.meaning
    if slot.remarks:
        return f"{slot.shown} (doubtful)"
    return slot.moment or slot.shown[:LONGEST_CELL]
