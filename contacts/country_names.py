"""Countries' names: as bulletins print them, and as people type them."""

import gettext
import re
from functools import cache

import pycountry
from anyascii import anyascii
from django.utils.translation import get_language

from common.languages import ENGLISH
from common.phrases import Words, later, noop, translated

# Where ISO 3166 gives a formal name, or another one than the standards' messages use.
_EXCEPTIONS = {
    "CC": noop("Cocos Islands"),
    "CD": noop("DR Congo"),
    "BN": noop("Brunei"),
    "CV": noop("Cape Verde"),
    "PS": noop("Palestine"),
    "RU": noop("Russia"),
    "SH": noop("Saint Helena"),
    "SY": noop("Syria"),
    "TR": noop("Turkey"),
    "VA": noop("Vatican City"),
}
_EVERYDAY_NAMES = {
    "uk": "GB",
    "u k": "GB",
    "great britain": "GB",
    "u s": "US",
    "u s a": "US",
    "el": "GR",  # The European Union's code.
    "ivory coast": "CI",
}


def country_name(code: str) -> str:
    """Return the name for an ISO 3166 alpha-2 code, or the code itself if it has none."""
    code = code.upper()
    if code in _EXCEPTIONS:
        return _EXCEPTIONS[code]
    country = pycountry.countries.get(alpha_2=code)
    if country is None:
        return code
    return str(getattr(country, "common_name", country.name))


def country_words(code: str) -> Words:
    return later(lambda: in_reader_language(country_name(code)))


def in_reader_language(name: str) -> str:
    """A country's English name, as a page or a mail shows it. pycountry has the translations."""
    language = get_language()
    if language in (None, ENGLISH):
        return name
    return translated(name) if name in _EXCEPTIONS.values() else _names_in(language).gettext(name)


@cache
def _names_in(language: str) -> gettext.NullTranslations:
    return gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)


def name_key(text: str) -> str:
    """A country's name or code as it is compared: without case, accents or punctuation."""
    return " ".join(re.findall(r"[a-z0-9]+", anyascii(text).lower())).removeprefix("the ")


@cache
def codes_by_name() -> dict[str, str]:
    """ISO 3166 alpha-2 codes, by the ``name_key`` of every usual name and code."""
    fields = ("alpha_2", "alpha_3", "name", "common_name", "official_name")
    return _EVERYDAY_NAMES | {
        name_key(name): country.alpha_2
        for country in pycountry.countries
        for name in (country_name(country.alpha_2), *(getattr(country, f, "") for f in fields))
        if name
    }
