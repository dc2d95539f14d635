"""Walks JSON whose shape cannot be trusted."""

import json
from collections.abc import Callable, Iterator

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from common.errors import InputError
from common.phrases import phrase


def at(value: object, *path: str | int) -> object:
    """Return what lies at the end of the path, or None."""
    for step in path:
        if isinstance(value, dict):
            value = value.get(step)
        elif isinstance(value, list) and isinstance(step, int) and step < len(value):
            value = value[step]
        else:
            return None
    return value


def text(value: object, *path: str | int) -> str:
    found = at(value, *path)
    if found is None or isinstance(found, str):
        return found or ""
    return json.dumps(found) if isinstance(found, bool) else "[...]"


def records(document: Document) -> Iterator[object]:
    """Yield the members of lists and feature collections, and any other value as it is."""
    for value in document.json:
        members = value if isinstance(value, list) else at(value, "features")
        yield from members if isinstance(members, list) else [value]


def entries(document: Document, read: Callable[[object], Entry]) -> Iterator[Entry | InputError]:
    for number, record in enumerate(records(document), 1):
        if isinstance(record, dict):
            yield read(record)
        else:
            yield InputError(
                phrase("Entry {number} is not an event, and was left out.", number=number)
            )
