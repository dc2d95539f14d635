"""The Indian Ocean providers' text, known only so that it is not taken for NEAM's."""

import re

from bulletins.incoming.message import Message
from bulletins.incoming.text.header import REACH, title_of
from bulletins.incoming.text.layout import Text
from common.errors import InputError

_SYSTEM = re.compile(r"\b(?:IOTWM?S|RTSP|INATEWS|JATWC|ITEWC)\b|\(TYPE[- ]I[IV]*\b")


def recognises(text: Text) -> bool:
    title = title_of(text)
    if title is None or "BULLETIN" not in title[0]:
        return False
    return bool(_SYSTEM.search(text.words, max(title.start() - REACH, 0), title.end() + REACH))


def read(text: Text) -> Message:
    raise InputError(
        "This is text of the Indian Ocean system (IOTWMS), a format that the portal does not "
        "read. Read it as it came."
    )
