import json
import re
from collections.abc import Collection, Mapping
from typing import IO, Any

from rest_framework import parsers
from rest_framework.exceptions import ParseError, ValidationError


class JsonParser(parsers.JSONParser):
    """Also refuses JSON that is well formed, but could be neither stored nor sent back."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            data = super().parse(stream, media_type, parser_context)
            json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
        except RecursionError:
            raise ParseError("The JSON is nested too deeply.") from None
        except UnicodeEncodeError:
            raise ParseError("The JSON holds half of a surrogate pair.") from None
        except ValueError:
            raise ParseError("The JSON holds a number that is out of range.") from None
        return data


def refuse_slips(data: object, fields: Collection[str]) -> None:
    """Unknown fields are ignored, but not one that was surely meant to be a known one."""
    if not isinstance(data, Mapping):
        return
    known = {_squeezed(name): name for name in fields}
    for key in data.keys() - fields:
        if key.lstrip().startswith("{"):  # As curl sends it, unless it is told otherwise.
            raise ParseError("Send JSON with the header “Content-Type: application/json”.")
        if meant := known.get(_squeezed(key)):
            raise ValidationError({key: [f"There is no such field. Write “{meant}”."]})


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()
