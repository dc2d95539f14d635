"""From whatever arrived to what it says. Pure: no database and no clock."""

from dataclasses import dataclass, replace

from bulletins.incoming import mail, modes
from bulletins.incoming.checks import reviewed
from bulletins.incoming.formats import FORMATS
from bulletins.incoming.identity import details, identity
from bulletins.incoming.message import Message
from bulletins.incoming.text.layout import Text
from bulletins.incoming.unwrapping import Piece, as_text, pieces
from common.errors import InputError
from common.files import MEGABYTE
from common.modes import Mode
from common.phrases import phrase

MAX_BYTES = 5 * MEGABYTE
MOST_MESSAGES = 200
_LONGEST_MESSAGE = MEGABYTE
_UNKNOWN = (
    "This is not NEAM text, a PTWC message or CAP: it has no first line such as "
    "TSUNAMI MESSAGE NUMBER 001, and no <alert> element."
)


@dataclass(frozen=True, kw_only=True)
class Item:
    """One message of a file: what it says, or else why that cannot be told."""

    text: str
    message: Message | None = None
    problem: str = ""
    mode: Mode | None = None


def read_messages(data: bytes) -> list[Item]:
    """Return at least one item. Only an empty or oversized file raises ``InputError``."""
    if len(data) > MAX_BYTES:
        raise InputError(
            phrase(
                "This is too large for a message: over {max_bytes} MB.",
                max_bytes=MAX_BYTES // MEGABYTE,
            )
        )
    try:
        subject, found = _unwrapped(data)
    except InputError as error:
        return [Item(text="", problem=str(error))]
    if not found:
        raise InputError(phrase("There is no message in this: it is empty, or holds only digits."))
    if len(found) > MOST_MESSAGES:
        raise InputError(
            phrase(
                "This holds over {most_messages} messages. Give fewer at a time.",
                most_messages=MOST_MESSAGES,
            )
        )
    items = [_read(piece, subject or "") for piece in found]
    if subject is not None and any(item.message for item in items):
        items = _without_covering_note(items)
    return [
        replace(item, message=reviewed(item.message)) if item.message else item
        for item in _joined(items)
    ]


def _unwrapped(data: bytes) -> tuple[str | None, list[Piece]]:
    """The subject is None unless this is a mail."""
    if not mail.is_mail(data):
        text = as_text(data)
        data = text.lstrip().encode()
        if not mail.is_mail(data):
            return None, pieces(text)
    subject, bodies = mail.open_mail(data)
    found = []
    for body in bodies:
        try:
            found += pieces(as_text(body))
        except InputError:
            continue  # A map or a PDF, which stays in the original.
    return subject, found or [Piece(data.decode("ascii", "replace").replace("\0", ""))]


def _read(piece: Piece, subject: str) -> Item:
    text, mark = Text(piece.text), modes.marked(titles=f"{subject} {piece.preamble}")
    try:
        if len(piece.text) > _LONGEST_MESSAGE:
            raise InputError(phrase("This is far longer than any tsunami message."))
        reader = next((each for each in FORMATS if each.recognises(text)), None)
        if reader is None:
            raise InputError(_UNKNOWN)
        message = reader.read(text)
    except InputError as error:
        return Item(text=piece.text, problem=str(error), mode=mark or modes.marked(body=piece.text))
    warnings = list(message.warnings)
    if piece.is_cut_short:
        warnings.append("Its GTS envelope has no end, so it may be cut short.")
    if "\N{REPLACEMENT CHARACTER}" in piece.text:
        warnings.append("Some of its characters were damaged on the way.")
    return _marked(piece.text, replace(message, warnings=tuple(warnings)), mark)


def _marked(text: str, message: Message, mark: Mode | None) -> Item:
    warnings = list(message.warnings)
    mode = modes.settled(message.mode, mark, warnings)
    if mode == Mode.LIVE and (words := modes.mention(text)):
        warnings.append(f"It is read as live, but mentions “{words}”. Make sure that it is real.")
    return Item(text=text, message=replace(message, mode=mode, warnings=tuple(warnings)), mode=mode)


def _without_covering_note(items: list[Item]) -> list[Item]:
    """A note around an attached message is no message, but may say that this is an exercise."""
    notes = [item for item in items if item.problem == _UNKNOWN]
    mark = modes.marked(titles=" ".join(note.text for note in notes))
    return [
        _marked(item.text, item.message, mark) if item.message else item
        for item in items
        if item not in notes
    ]


def _joined(items: list[Item]) -> list[Item]:
    """Put a split message's parts together, and drop a copy such as a mail's CAP attachment."""
    joined: list[Item] = []
    places: dict[str, int] = {}
    for item in items:
        new = item.message
        place = places.setdefault(identity(new), len(joined)) if new else len(joined)
        old = joined[place].message if place < len(joined) else None
        if new is None or old is None:
            joined.append(item)
        elif old.parts == new.parts > 1 and not set(new.parts_read) <= set(old.parts_read):
            whole = replace(
                old,
                points=old.points + new.points,
                gauges=old.gauges + new.gauges,
                parts_read=old.parts_read + new.parts_read,
                warnings=old.warnings + new.warnings,
            )
            joined[place] = replace(
                item, text=f"{joined[place].text}\n\n{item.text}", message=whole
            )
        elif not details(new) <= details(old):
            joined.append(item)
    return joined
