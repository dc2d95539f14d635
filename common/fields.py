"""Form fields that read values as people type them."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django import forms

from common.coordinates import parse_latitude, parse_longitude
from common.errors import InputError
from common.numbers import parse_number
from common.phrases import phrase, words_of
from common.times import parse_utc


class ParsedField(forms.Field):
    parse: Callable[[str], object]

    def to_python(self, value: Any) -> object:
        if not (text := str(value or "").strip()):
            return None
        try:
            return self.parse(text)
        except InputError as error:
            raise forms.ValidationError(words_of(error), code="invalid") from None


class LatitudeField(ParsedField):
    parse = staticmethod(parse_latitude)


class LongitudeField(ParsedField):
    parse = staticmethod(parse_longitude)


class NumberField(ParsedField):
    parse = staticmethod(lambda text: parse_number(text, phrase("value")))


class UtcField(ParsedField):
    parse = staticmethod(parse_utc)

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%Y-%m-%d %H:%M}" if isinstance(value, datetime) else value
