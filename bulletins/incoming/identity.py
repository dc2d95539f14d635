"""Telling that two copies are one message, though each channel wraps and words it differently."""

import hashlib
import re
from datetime import datetime

from bulletins.incoming.message import Message
from common.plain_text import plain

_GENERIC = re.compile(
    r"\b(NEAM|NEAMTWS|CANDIDATE|REGIONAL|TSUNAMI|WATCH|SERVICE|PROVIDER|C?T[WS]P)\b"
)


def short_name(provider: str) -> str:
    """KOERI, whether or not it calls itself a candidate tsunami watch provider."""
    name = plain(provider)
    if "PACIFIC TSUNAMI WARNING CENT" in name:
        return "PTWC"
    return " ".join(re.findall(r"[A-Z0-9][A-Z0-9-]*", _GENERIC.sub(" ", name))) or name


def identity(message: Message) -> str:
    """The same for every copy and part of a message. A corrected level makes another."""
    quake = message.earthquake
    return digest(
        short_name(message.provider),
        str(message.mode),
        message.number,
        to_the_minute(message.issued_at),
        quake and (to_the_minute(quake.time), quake.latitude, quake.longitude),
        quake and (quake.depth_km, quake.magnitude),
        str(message.level),
        [(country, str(level)) for country, level in message.levels.items()],
    )


def details(message: Message) -> set[str]:
    """A copy is a duplicate only if it adds none of these to the copies that came before."""
    return {
        *(f"{area.country or plain(area.name)} {area.level}" for area in message.areas),
        *(f"{plain(each.name)} {each.arrival} {each.level}" for each in message.points),
        *(f"{plain(each.name)} {each.time} {each.amplitude_m}" for each in message.gauges),
    }


def digest(*values: object) -> str:
    return hashlib.sha256(ascii(values).encode()).hexdigest()


def to_the_minute(time: datetime | None) -> int | None:
    """Text gives minutes, where CAP and the portal's own records have seconds."""
    return int(time.timestamp() // 60) if time else None
