"""Words that are translated when they are shown, and not when they are written.

A use case runs in English, so a phrase that it stores, sends or compares is English. The same
phrase, handed to a page or a mail, comes out in the reader's language. An f-string or ``str``
settles it at once: to keep it open, put it into another phrase, or use ``joined``.
"""

import operator
from collections.abc import Callable, Iterable
from typing import cast

from django.apps import apps
from django.utils.functional import lazy
from django.utils.translation import gettext, ngettext, pgettext
from django_stubs_ext import StrOrPromise, StrPromise

Words = StrOrPromise


def phrase(text: str, /, **values: object) -> StrPromise:
    """``phrase("{agency} has no fax.", agency=agency)``, with the fields of ``str.format``."""
    return _phrase(text, values)


def phrase_in(context: str, text: str, /) -> StrPromise:
    """For a word that is one in English and several elsewhere."""
    return _phrase_in(context, text)


def plural(one: str, several: str, count: int, /, **values: object) -> StrPromise:
    """Either text may hold ``{count}``."""
    return _plural(one, several, count, values)


def joined(separator: Words, parts: Iterable[object]) -> StrPromise:
    return _joined(separator, tuple(parts))


def sentences(*parts: Words) -> StrPromise:
    """One after another, less those that are empty."""
    return _joined(" ", tuple(filter(None, parts)))


def lowered(words: Words) -> StrPromise:
    """A label in the middle of a sentence."""
    return _lowered(words)


def later(word: Callable[[], str]) -> StrPromise:
    """For what Django words at once: ``later(request.get_state_display)``."""
    return _later(word)


def noop(english: str) -> str:
    """Marks English that is stored or compared as it is, and shown through ``translated``."""
    return english


def translated(english: str) -> str:
    """Stored or defined English, such as a question, in the language that is active now."""
    return _fill(english, {}) if english else ""


def words_of(thing: object) -> StrPromise:
    """What ``str`` will make of it, such as the reason that an error gives."""
    return _later(str, thing)


def _fill(text: str, values: dict[str, object]) -> str:
    # Django is not set up in a child process, nor yet while the models are being imported.
    translated = gettext(text) if apps.ready else text
    return translated.format_map(values) if values else translated


def _fill_counted(one: str, several: str, count: int, values: dict[str, object]) -> str:
    english = one if count == 1 else several
    translated = ngettext(one, several, count) if apps.ready else english
    return translated.format(count=count, **values)


def _in_context(context: str, text: str) -> str:
    return pgettext(context, text) if apps.ready else text


def _lower(words: Words) -> str:
    return words.lower()


def _join(separator: Words, parts: tuple[object, ...]) -> str:
    return str(separator).join(map(str, parts))


def _deferred(function: Callable[..., str]) -> Callable[..., StrPromise]:
    return cast("Callable[..., StrPromise]", lazy(function, str))


_phrase = _deferred(_fill)
_phrase_in = _deferred(_in_context)
_plural = _deferred(_fill_counted)
_joined = _deferred(_join)
_lowered = _deferred(_lower)
_later = _deferred(operator.call)
