from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from bulletins.models import Event
from bulletins.renditions.edition import Edition
from contacts.channels import Channel
from contacts.models import Provider
from dissemination.channels.gts import formats, numbering
from dissemination.models import Message


@dataclass(frozen=True, kw_only=True)
class Wording:
    """A message for the GTS, before it has its headings."""

    texts: Sequence[str]  # Several, if one bulletin cannot hold it.
    designators: Sequence[str]  # TTAAii. Each gets every text.
    is_urgent: bool
    corrects: Sequence[str] = ()  # The headings of bulletins in error.

    @classmethod
    def urgent(cls, texts: Sequence[str], designators: str, *, corrects: Sequence[str]) -> Self:
        """Switches route by heading, so a correction goes wherever the error went."""
        routes = dict.fromkeys(heading.split()[0] for heading in corrects) or [designators]
        return cls(texts=texts, designators=list(routes), is_urgent=True, corrects=corrects)


def address(event: Event) -> str:
    """The centre rather than the heading, so that an event's messages stay in one line."""
    return event.provider.gts_centre


def parts(edition: Edition) -> list[str]:
    return numbered(edition.service.gts(edition), edition.provider, edition.issued_at)


def numbered(wording: Wording, provider: Provider, time: datetime) -> list[str]:
    """One file, so that no basin can get the message without the others."""
    file = numbering.number(
        wording.texts,
        designators=wording.designators,
        centre=provider.gts_centre,
        time=time,
        urgent=wording.is_urgent,
        corrects=wording.corrects,
    )
    return file.parts


def headings(messages: Iterable[Message | None]) -> list[str]:
    """Those under which the messages went. A rendition is a file's name and then its bulletins."""
    return [
        formats.heading_of(bulletin)
        for message in messages
        if message
        for bulletin in message.renditions.get(Channel.GTS, [])[1:]
    ]
