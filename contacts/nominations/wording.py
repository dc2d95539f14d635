"""A form's fields in words, for pages, notices and the printed form."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from common.phrases import Words, joined, phrase
from contacts.channels import Channel
from contacts.nominations.details import Details, changes
from contacts.nominations.fields import row_label
from contacts.nominations.forms import FORMS


@dataclass(frozen=True)
class Line:
    text: Words
    rank: Words = ""
    is_changed: bool = False
    is_moved: bool = False


@dataclass(frozen=True)
class Difference:
    label: Words
    before: list[Line]
    after: list[Line]


def labels(form: str, names: Iterable[str]) -> list[Words]:
    return [FORMS[form].base_fields[name].label or name for name in names]


def sections(form: str, details: Details) -> list[tuple[Words, list[tuple[Words, list[Line]]]]]:
    """Every field of the form under its heading, with its lines."""
    return [
        (
            heading,
            list(zip(labels(form, names), (_lines(details[name]) for name in names), strict=True)),
        )
        for heading, names in FORMS[form].sections.items()
    ]


def differences(form: str, before: Details, after: Details) -> list[Difference]:
    changed = changes(before, after)
    names = [name for names in FORMS[form].sections.values() for name in names if name in changed]
    return [
        Difference(label, _lines(before[name], after[name]), _lines(after[name], before[name]))
        for name, label in zip(names, labels(form, names), strict=True)
    ]


def moved(entries: list[Any], other: list[Any]) -> list[Any]:
    """The entries that changed places. Adding or removing one above them moves none."""
    here = [each for each in entries if each in other]
    there = [each for each in other if each in entries]
    return [each for each, counterpart in zip(here, there, strict=True) if each != counterpart]


def _lines(value: Any, other: Any = None) -> list[Line]:
    """The lines of a value, marking those that the other value lacks or has elsewhere."""
    if isinstance(value, list):
        reordered = moved(value, other or [])
        return [
            Line(
                _entry(each),
                row_label(place, is_method=isinstance(each, dict)),
                is_changed=other is not None and each not in other,
                is_moved=each in reordered,
            )
            for place, each in enumerate(value, start=1)
        ]
    text = (phrase("Yes") if value else phrase("No")) if isinstance(value, bool) else value
    return [Line(text, is_changed=other is not None)] if text else []


def _entry(entry: str | dict[str, str]) -> Words:
    if isinstance(entry, str):
        return entry
    return joined(" ", [Channel(entry["channel"]).label, entry["address"]])
