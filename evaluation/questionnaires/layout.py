"""A form laid out with one answer's values: its rows, and which questions are asked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from django.utils.text import Truncator

from common.errors import InputError
from common.phrases import Words, translated, words_of
from evaluation.questionnaires.definitions import Conditions, Definition, Kind, Question, Section
from evaluation.questionnaires.hooks import Remark, Weight
from evaluation.questionnaires.values import Meaning, show, understand

BRIEF = 600


@dataclass
class Slot:
    """The place for one value or, if the question has columns, for its rows."""

    name: str
    question: Question
    typed: str
    when: Conditions  # By the full names of other slots.
    is_asked: bool
    meaning: Meaning = None  # None too where it is not asked or cannot be understood.
    source: str = ""  # Where the portal took the value from, unless a person gave it.
    words: Words = ""  # That value in the reader's language, if it has one.
    file_name: str = ""
    remarks: list[Remark] = field(default_factory=list)
    rows: list["Row"] = field(default_factory=list)

    @property
    def shown(self) -> str:
        return self.file_name or str(self.words) or show(self.question, self.meaning)

    @property
    def brief(self) -> str:
        return Truncator(self.shown).chars(BRIEF)

    @property
    def is_told(self) -> bool:
        """Whether a row's cell is worth a line when the answer is read."""
        is_aside = self.question.folded or self.question.kind in (Kind.FILE, Kind.PARAGRAPH)
        return self.is_asked and bool(self.typed or not is_aside)

    @property
    def options(self) -> list[tuple[str, str]]:
        return [(key, translated(label)) for key, label in self.question.options.items()]

    @property
    def chosen(self) -> list[str]:
        return self.typed.split(",")

    @property
    def moment(self) -> datetime | None:
        return self.meaning if isinstance(self.meaning, datetime) else None

    @property
    def flag(self) -> bool | None:
        return self.meaning if isinstance(self.meaning, bool) else None

    @property
    def text(self) -> str:
        return self.meaning if isinstance(self.meaning, str) else ""

    @property
    def obstacles(self) -> list[Remark]:
        return [each for each in self.remarks if each.weight in (Weight.QUERY, Weight.ERROR)]


@dataclass
class Row:
    key: str
    cells: dict[str, Slot]

    def __getitem__(self, column: str) -> Slot:
        return self.cells[column]


@dataclass
class Part:
    section: Section
    is_asked: bool
    slots: list[Slot]


class Sheet:
    """With ``spare``, each open list of rows ends in an empty row that has this key."""

    def __init__(
        self,
        definition: Definition,
        values: Mapping[str, str],
        reference: datetime,
        spare: str = "",
    ) -> None:
        self.definition, self.reference = definition, reference
        self._values, self._spare = values, spare
        self.slots: dict[str, Slot] = {}
        self.parts = [self._part(section) for section in definition.sections]

    def __getitem__(self, name: str) -> Slot:
        return self.slots[name]

    @cached_property
    def asked(self) -> list[Slot]:
        """Every slot that takes a value, in the order of the form."""
        return [s for s in self.slots.values() if s.is_asked and s.question.kind is not Kind.ROWS]

    @property
    def obstacles(self) -> list[Slot]:
        return [slot for slot in self.asked if slot.obstacles]

    def _part(self, section: Section) -> Part:
        is_asked = self._holds(section.when)
        slots = [self._slot(each.key, each, each.when, is_asked) for each in section.questions]
        return Part(section, is_asked, slots)

    def _slot(self, name: str, question: Question, when: Conditions, within: bool) -> Slot:
        is_asked = within and self._holds(when)
        slot = self.slots[name] = Slot(name, question, self._values.get(name, ""), when, is_asked)
        if question.kind is Kind.ROWS:
            slot.rows = [self._row(slot, key) for key in self._row_keys(question)]
        elif is_asked:
            try:
                slot.meaning = understand(question, slot.typed, self.reference)
            except InputError as error:
                slot.remarks.append(Remark(name, Weight.ERROR, words_of(error)))
        return slot

    def _row(self, owner: Slot, key: str) -> Row:
        names = {each.key: f"{owner.name}.{key}.{each.key}" for each in owner.question.columns}
        cells = {}
        for column in owner.question.columns:
            when = {names.get(other, other): answers for other, answers in column.when.items()}
            cells[column.key] = self._slot(names[column.key], column, when, owner.is_asked)
        return Row(key, cells)

    def _row_keys(self, question: Question) -> list[str]:
        prefix = f"{question.key}."
        filled = (name for name, typed in self._values.items() if typed and name.startswith(prefix))
        keys = {name.split(".")[1] for name in filled}
        if self._spare and not question.fixed:
            keys.add(self._spare)
        return sorted(keys)

    def _holds(self, when: Conditions) -> bool:
        return all(
            self[name].is_asked and not set(answers).isdisjoint(self[name].chosen)
            for name, answers in when.items()
        )
