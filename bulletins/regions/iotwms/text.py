"""What every product's text shares. The words are in ``wording/``."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from pathlib import Path

from bulletins.assessment import Cause
from bulletins.content import Content, Issuer, Kind
from bulletins.public_content import PublicContent
from bulletins.regions.figures import WIDTH, typed
from bulletins.regions.iotwms.figures import as_typed, long_moment, parameters
from bulletins.regions.iotwms.names import describe
from bulletins.regions.wording import engine
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from common.plain_text import ascii_line, wrap

Size = Callable[[str], int]

MARKS = {Mode.LIVE: "", Mode.EXERCISE: "EXERCISE ", Mode.TEST: "TEST "}
_BANNERS = {
    Kind.EARTHQUAKE: "EARTHQUAKE BULLETIN",
    Kind.NO_THREAT: "NO TSUNAMI THREAT IN THE INDIAN OCEAN",
    Kind.POTENTIAL_THREAT: "POTENTIAL TSUNAMI THREAT IN THE INDIAN OCEAN",
    Kind.CONFIRMED_THREAT: "CONFIRMED TSUNAMI THREAT IN THE INDIAN OCEAN",
    Kind.FINAL: "FINAL TSUNAMI BULLETIN FOR THE INDIAN OCEAN",
}
_LINK = re.compile(r"://|@|^www\.", re.IGNORECASE)


def fill(
    template: str, context: Mapping[str, object], *, width: int = WIDTH, upper: bool = False
) -> str:
    wording = engine(Path(__file__).with_name("wording"))
    text: str = wording.render_to_string(template, dict(context))
    if upper:
        text = re.sub(
            r"\S+", lambda word: word[0] if _LINK.search(word[0]) else word[0].upper(), text
        )
    lines = [part for line in text.splitlines() for part in wrap(line, width)]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip() + "\n"


def service_name(issuer: Issuer) -> str:
    return typed(issuer.service_name or issuer.short_name)


def header_context(issuer: Issuer, mode: Mode, issued_at: datetime) -> dict[str, object]:
    """Everything that a user typed is made one line of ASCII on its way into a context."""
    return {
        "mode": str(mode),
        "mark": MARKS[mode],
        "issuer": wrap(as_typed(issuer.name), WIDTH)[0],  # The header has three lines, always.
        "service": service_name(issuer),
        "tsp": f"IOTWMS-TSP {service_name(issuer)}",
        "issued_at": long_moment(issued_at).upper(),
        "contact": [as_typed(line) for line in issuer.contact],
        "exchange_url": ascii_line(issuer.exchange_url),
        "public_url": ascii_line(issuer.public_url),
        "status_url": ascii_line(issuer.status_url),
    }


def event_context(
    content: Content | PublicContent, number: int, issued_at: datetime
) -> dict[str, object]:
    """Reads only what an exchange bulletin and a public one have in common."""
    source = content.source
    return header_context(content.issuer, content.mode, issued_at) | {
        "kind": str(content.kind),
        "number": number,
        "banner": _BANNERS.get(content.kind, ""),
        "earthquake": content.earthquake and parameters(content.earthquake),
        "location": as_typed(content.location),
        "name": as_typed(content.name),
        "cause": Cause(source.cause).label.lower() if source else "",
        "source_name": as_typed(source.name) if source else "",
        "updated": content.magnitude_updated,
        "further": [
            (each.relation.label, parameters(each.earthquake), as_typed(each.location))
            for each in content.further
        ],
        "updates": content.updates,
        "confirmed": content.confirmed,
        "supplementary": content.is_supplementary,
    }


def subject_line(first_line: str, content: Content | PublicContent, *words: str) -> str:
    quake = content.earthquake
    event = [describe(quake, content.location, content.source)] if quake else []
    return " - ".join(typed(part) for part in (first_line, *words, *event))


def in_parts(
    render: Callable[[Sequence[str], str], str], rows: Sequence[str], room: int, size: Size
) -> list[str]:
    """Share rows out among whole messages that each fit the room. The sizes of lines must add up.

    ``render`` is given a share of the rows and a label such as "PART 1 OF 2".
    """
    whole = render(rows, "")
    if size(whole) <= room:
        return [whole]
    free = room - size(render(["-"], "PART 999 OF 999"))
    sizes = [size(f"{row}\n") for row in rows]
    if not rows or max(sizes) > free:
        raise RuleError(phrase("The message is too long for the network even without its lists."))
    shares: list[list[str]] = [[]]
    left = free
    for row, needed in zip(rows, sizes, strict=True):
        if needed > left:
            shares.append([])
            left = free
        shares[-1].append(row)
        left -= needed
    return [render(share, f"PART {n} OF {len(shares)}") for n, share in enumerate(shares, start=1)]
