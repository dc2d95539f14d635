"""A message as the JSON of ``twp-portal read message`` and of REST."""

from typing import Any

import msgspec

from bulletins.incoming.message import Message
from bulletins.quakes.formats import portal_json


def document(message: Message) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.to_builtins(message)
    return fields | {
        "earthquake": message.earthquake and portal_json.write(message.earthquake),
        "levels": msgspec.to_builtins(message.levels),
    }
