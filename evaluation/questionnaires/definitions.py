"""A form as data, and the checks that it passes when it is loaded."""

from collections.abc import Iterator, Mapping
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import msgspec

from common.errors import InputError
from common.phrases import noop, phrase

Key = Annotated[str, msgspec.Meta(pattern=r"^[a-z][a-z0-9_]*\Z")]
Text = Annotated[str, msgspec.Meta(min_length=1)]
# For each earlier question, the answers that let this one be asked. "" is no answer.
Conditions = dict[str, tuple[str, ...]]

YES_NO = (("yes", noop("Yes")), ("no", noop("No")))


class Kind(StrEnum):
    TEXT = "text"
    PARAGRAPH = "paragraph"
    NUMBER = "number"
    TIME = "time"
    YES_NO = "yes_no"
    CHOICE = "choice"
    CHOICES = "choices"
    FILE = "file"
    ROWS = "rows"


class Question(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    key: Key
    label: Text
    kind: Kind
    help: str = ""
    when: Conditions = {}
    required: bool = False
    fixed: bool = False  # The portal gives this value, or these rows.
    standing: bool = False  # Offered again in the agency's next answer to this form.
    folded: bool = False  # A column that few need, behind the rows' ``more``.
    folded_after_first: bool = False  # A column that is usually needed only once.
    past: bool = False  # A time that must have come already.
    choices: tuple[tuple[Key, Text], ...] = ()
    longest: int | None = None
    least: float | None = None
    most: float | None = None
    endings: tuple[str, ...] = ()
    columns: tuple["Question", ...] = ()
    more: str = noop("More")

    @property
    def options(self) -> dict[str, str]:
        return dict(YES_NO if self.kind is Kind.YES_NO else self.choices)


class Section(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    title: Text
    questions: Annotated[tuple[Question, ...], msgspec.Meta(min_length=1)]
    help: str = ""
    when: Conditions = {}
    folded: bool = False


class Definition(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    name: Key
    version: Annotated[int, msgspec.Meta(ge=1)]
    title: Text
    sections: Annotated[tuple[Section, ...], msgspec.Meta(min_length=1)]
    help: str = ""

    def __post_init__(self) -> None:
        earlier: dict[str, Question] = {}
        for section in self.sections:
            _check_conditions(section.title, section.when, earlier)
            for question in section.questions:
                _admit(question, earlier)

    @property
    def questions(self) -> Iterator[Question]:
        for section in self.sections:
            yield from section.questions


def load(path: Path) -> Definition:
    try:
        definition = msgspec.toml.decode(path.read_text("utf-8-sig"), type=Definition)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise InputError(
            phrase("The form {path} cannot be used: {error}", path=path.name, error=error)
        ) from None
    if path.name != (expected := f"{definition.name}.v{definition.version}.toml"):
        raise InputError(
            phrase(
                "The form {path} must be in a file named {expected}.",
                path=path.name,
                expected=expected,
            )
        )
    return definition


def _admit(question: Question, earlier: dict[str, Question]) -> None:
    if question.key in earlier:
        raise ValueError(f"“{question.key}” is used twice.")
    if fault := _fault(question):
        raise ValueError(f"“{question.key}” {fault}.")
    _check_conditions(question.key, question.when, earlier)
    in_row = dict(earlier)
    for column in question.columns:
        _admit(column, in_row)
    earlier[question.key] = question


def _fault(question: Question) -> str:
    kind = question.kind
    if bool(question.choices) != (kind in (Kind.CHOICE, Kind.CHOICES)):
        return "must have choices if, and only if, its kind is choice or choices"
    if len(dict(question.choices)) < len(question.choices):
        return "has a choice twice"
    if bool(question.columns) != (kind is Kind.ROWS):
        return "must have columns if, and only if, its kind is rows"
    if any(column.kind is Kind.ROWS or column.standing for column in question.columns):
        return "has a column that is standing or has rows of its own"
    if kind in (Kind.ROWS, Kind.FILE, Kind.TIME) and question.standing:
        return f"is of the kind {kind}, which cannot be standing"
    if kind is Kind.ROWS and question.required:
        return "cannot be required, though its columns can"
    return ""


def _check_conditions(owner: str, when: Conditions, earlier: Mapping[str, Question]) -> None:
    for key, answers in when.items():
        if key not in earlier or not earlier[key].options:
            raise ValueError(f"“{owner}” depends on “{key}”, which is not an earlier choice.")
        if unknown := set(answers) - {"", *earlier[key].options}:
            raise ValueError(f"“{owner}” waits for “{min(unknown)}”, which “{key}” does not offer.")
