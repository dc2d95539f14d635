"""Tells which country a cell names, alone or together with an institute."""

import re
from collections.abc import Mapping

from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from contacts.contact_lists.listing import INTERNATIONAL, plain
from contacts.country_names import codes_by_name, name_key

_BETWEEN = r"\s*[\n:/|,;]\s*|\s+[-–—]\s+"
_WORDS_IN_A_NAME = 9


class Countries:
    """ISO 3166, and the registry's own names by code. An international body has None."""

    def __init__(self, own_names: Mapping[str, str]) -> None:
        own = {plain(text): code for code, name in own_names.items() for text in (code, name)}
        self._codes: dict[str, str | None] = {**codes_by_name(), **own, plain(INTERNATIONAL): None}

    def knows(self, text: str) -> bool:
        return name_key(text) in self._codes

    def code(self, text: str) -> str | None:
        if not self.knows(text):
            raise InputError(
                phrase("The country {text} is unknown. Use its two-letter code.", text=quoted(text))
            )
        return self._codes[name_key(text)]

    def split(self, text: str, above: str) -> tuple[str, str]:
        """Split "Greece NOA" into country and institute. Either may be missing."""
        if self.knows(text) and (self._is_name(text) or not above):
            return text, ""
        for mark in reversed(list(re.finditer(_BETWEEN, text))[:3]):
            if self.knows(text[: mark.start()]):
                return text[: mark.start()], text[mark.end() :]
        for pattern in (r"(?P<country>.+?)\s*\((?P<rest>.+)\)", r"(?P<rest>.+)\((?P<country>.+)\)"):
            if (parts := re.fullmatch(pattern, text)) and self._is_name(parts["country"]):
                return parts["country"], parts["rest"].strip()
        words = text.split()
        for count in range(min(len(words) - 1, _WORDS_IN_A_NAME), 0, -1):
            country, rest = " ".join(words[:count]), words[count:]
            if not (self._is_name(country) or (self.knows(country) and _is_code(country))):
                continue
            # "International Tsunami Centre", or "Malta Met Office" below Malta, is one name.
            same = self.knows(above) and self.code(above) == self.code(country)
            if len(rest) == 1 or not (same or self.code(country) is None):
                return country, " ".join(rest)
        return "", text

    def _is_name(self, text: str) -> bool:
        """Three letters are more likely an acronym than a code."""
        return self.knows(text) and (len(text.strip()) > 3 or plain(text) in ("uk", "usa"))


def _is_code(text: str) -> bool:
    return len(text) == 2 and text.isupper()
