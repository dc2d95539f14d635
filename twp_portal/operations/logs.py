"""Log formats. Whatever a library or a traceback writes, no secret reaches the log."""

import logging
import os
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote

from pythonjsonlogger.core import RESERVED_ATTRS
from pythonjsonlogger.json import JsonFormatter

HIDDEN = "[hidden]"
SHORTEST_SECRET = 6  # Hiding anything shorter wherever it occurs would garble the log.

# Each has what stays as its first group, and the secret as its second.
_SHAPES = [
    re.compile(r"(://[^/\s:@]*:)([^/\s]+)(?=@)"),
    re.compile(r"([?&][\w-]*(?:password|secret|token|key)=)([^&\s\"']+)", re.IGNORECASE),
    re.compile(r"(\bBearer )([\w.~+/=-]{16,})"),
]
_SECRET_VARIABLES = ("TWP_SECRET_KEY", "TWP_OLD_SECRET_KEYS", "TWP_METRICS_TOKEN")
# Links that sign in, acknowledge or answer carry their secret as one long step of the path.
_LONG_STEP = re.compile(r"(?<=/)[^/\s]{22,}")


def secrets_in(environment: Mapping[str, str]) -> list[str]:
    """The longest first, since one may hold another."""
    found = {key for name in _SECRET_VARIABLES for key in environment.get(name, "").split(",")}
    found.add(environment.get("TWP_HEARTBEAT_URL", ""))  # Monitors keep their secret in the path.
    for name, value in environment.items():
        if name.endswith("_URL"):
            inside = [match[2] for shape in _SHAPES for match in shape.finditer(value)]
            found.update(inside, map(unquote, inside))
    return sorted((each for each in found if len(each) >= SHORTEST_SECRET), key=len, reverse=True)


class Redactor:
    def __init__(self, environment: Mapping[str, str] = os.environ) -> None:
        self.secrets = secrets_in(environment)

    def __call__(self, text: str, record: logging.LogRecord) -> str:
        for secret in self.secrets:
            text = text.replace(secret, HIDDEN)
        for shape in _SHAPES:
            text = shape.sub(rf"\1{HIDDEN}", text)
        for step in _LONG_STEP.findall(getattr(getattr(record, "request", None), "path", "")):
            text = text.replace(step, HIDDEN)
        return text


class Lines(logging.Formatter):
    """For a person at a terminal."""

    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self.redact = Redactor()

    def format(self, record: logging.LogRecord) -> str:
        return self.redact(super().format(record), record)


class Json(JsonFormatter):
    """One object on each line, for a log collector."""

    def __init__(self) -> None:
        super().__init__(
            ["levelname", "name", "message"],
            rename_fields={"levelname": "level", "name": "logger", "exc_info": "traceback"},
            timestamp="time",
            reserved_attrs=[*RESERVED_ATTRS, "request", "data"],  # Django's and Celery's objects.
        )
        self.redact = Redactor()

    def add_fields(
        self, log_data: dict[str, Any], record: logging.LogRecord, message_dict: dict[str, Any]
    ) -> None:
        super().add_fields(log_data, record, message_dict)
        for name, value in log_data.items():
            if isinstance(value, str):
                log_data[name] = self.redact(value, record)
