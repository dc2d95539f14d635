"""The formats of message that the portal reads. A new one is a module and a line in FORMATS."""

from typing import Protocol

from bulletins.incoming.formats import cap, iotwms, neam, ptwc_bulletin, ptwc_message
from bulletins.incoming.message import Message
from bulletins.incoming.text.layout import Text


class Format(Protocol):
    def recognises(self, text: Text) -> bool: ...

    def read(self, text: Text) -> Message:
        """Raise ``InputError`` only if nothing can be relied on. A doubt is a warning."""


# The first that recognises a text reads it. CAP may quote a text, and NEAM's title is PTWC's too.
FORMATS: tuple[Format, ...] = (cap, iotwms, ptwc_bulletin, ptwc_message, neam)
