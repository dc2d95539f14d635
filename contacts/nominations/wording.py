"""A form's fields in words, for pages, notices and the printed form."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from contacts.channels import Channel, rank_label
from contacts.nominations.details import Details, changes
from contacts.nominations.forms import FORMS


@dataclass(frozen=True)
class Line:
    text: str
    rank: str = ""
    is_changed: bool = False


@dataclass(frozen=True)
class Difference:
    label: str
    before: list[Line]
    after: list[Line]


def labels(form: str, names: Iterable[str]) -> list[str]:
    return [str(FORMS[form].base_fields[name].label) for name in names]


def sections(form: str, details: Details) -> list[tuple[str, list[tuple[str, list[Line]]]]]:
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


def _lines(value: Any, other: Any = None) -> list[Line]:
    """The lines of a value, marking those that the other value lacks."""
    if isinstance(value, list):
        return [
            Line(_entry(each), rank_label(rank), other is not None and each not in other)
            for rank, each in enumerate(value, start=1)
        ]
    text = ("Yes" if value else "No") if isinstance(value, bool) else value
    return [Line(text, is_changed=other is not None)] if text else []


def _entry(entry: str | dict[str, str]) -> str:
    if isinstance(entry, str):
        return entry
    return f"{Channel(entry['channel']).label} {entry['address']}"
