from collections.abc import Mapping
from typing import IO, Any

from django.core.files.base import ContentFile
from django.http import QueryDict
from rest_framework.parsers import BaseParser

from bulletins.incoming.reading import MAX_BYTES


class RawParser(BaseParser):
    """Takes the body for the message itself, even under the form type that curl gives it."""

    media_type = "*/*"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        body = stream.read(MAX_BYTES + 1)
        if body.startswith(b"text=") and len(body) <= MAX_BYTES:
            return QueryDict(body)
        return {"file": ContentFile(body, name="body")}
