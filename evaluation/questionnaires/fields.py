"""A sheet as the form's page shows it."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from common.phrases import Words, joined, phrase
from evaluation.questionnaires.definitions import Conditions, Kind
from evaluation.questionnaires.layout import Part, Row, Sheet, Slot


@dataclass(frozen=True)
class Gate:
    """The conditions that a respondent can still meet: for the script, and in words without it."""

    data: str
    words: Words


@dataclass(frozen=True)
class Field:
    slot: Slot
    gate: Gate
    rows: list["FieldRow"]


@dataclass(frozen=True)
class FieldRow:
    facts: list[Slot]
    fields: list[Field]
    folded: list[Field]
    is_open: bool


@dataclass(frozen=True)
class Panel:
    part: Part
    gate: Gate
    fields: list[Field]
    is_open: bool


def panels(sheet: Sheet, at: str = "") -> list[Panel]:
    """What is folded opens where a person has typed, or was working (``at``)."""
    return [
        Panel(part, gate, _fields(sheet, part.slots), _is_in_use(part.slots, at))
        for part in sheet.parts
        if (gate := _gate(sheet, part.section.when))
    ]


def editable(sheet: Sheet) -> Iterator[Slot]:
    for slot in sheet.slots.values():
        if not slot.question.fixed and slot.question.kind is not Kind.ROWS:
            yield slot


def inputs(shown: list[Panel]) -> Iterator[Slot]:
    """The slots for which the page has something to type or tick."""
    for field in (field for panel in shown for field in panel.fields):
        cells = (cell for row in field.rows for cell in (*row.fields, *row.folded))
        for each in (field, *cells):
            question = each.slot.question
            if not question.fixed and question.kind not in (Kind.ROWS, Kind.FILE):
                yield each.slot


def _fields(sheet: Sheet, slots: list[Slot]) -> list[Field]:
    return [
        Field(slot, gate, [_row(sheet, row, row is slot.rows[0]) for row in slot.rows])
        for slot in slots
        if (gate := _gate(sheet, slot.when))
    ]


def _row(sheet: Sheet, row: Row, is_first: bool) -> FieldRow:
    cells = [cell for cell in row.cells.values() if not cell.question.fixed]
    folded = [
        c for c in cells if c.question.folded or (c.question.folded_after_first and not is_first)
    ]
    return FieldRow(
        facts=[cell for cell in row.cells.values() if cell.question.fixed and cell.meaning],
        fields=_fields(sheet, [cell for cell in cells if cell not in folded]),
        folded=_fields(sheet, folded),
        is_open=_is_in_use(folded, ""),
    )


def _gate(sheet: Sheet, when: Conditions) -> Gate | None:
    open_ones, words = {}, []
    for name, answers in when.items():
        question = sheet[name].question
        if not question.fixed:
            open_ones[name] = answers
            if "" not in answers:
                labels = joined(
                    phrase(" or "), (phrase(question.options[each]) for each in answers)
                )
                words.append(
                    phrase(
                        "“{question}” is {labels}", question=phrase(question.label), labels=labels
                    )
                )
        elif set(answers).isdisjoint(sheet[name].chosen):
            return None
    return Gate(
        json.dumps(open_ones) if open_ones else "", joined(phrase(" and "), words) if words else ""
    )


def _is_in_use(slots: list[Slot], at: str) -> bool:
    return any(
        slot.name == at
        or slot.remarks
        or (slot.typed and not slot.source)
        or any(_is_in_use(list(row.cells.values()), at) for row in slot.rows)
        for slot in slots
    )
