"""The languages of the interface, and the way back to English for all that is sent or kept."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.http import HttpRequest
from django.utils import translation

ENGLISH = "en"


def offered() -> list[tuple[str, str]]:
    """A field's choices. As a function, so that a further language needs no migration."""
    return list(settings.LANGUAGES)


@contextmanager
def english() -> Iterator[None]:
    """For ``with`` or as a decorator: for prescribed wording that a page may ask for."""
    with translation.override(ENGLISH):
        yield


def of_reader(request: HttpRequest) -> translation.override:
    """The account's language, or else the one last chosen in this browser, or else its own."""
    of_account = getattr(getattr(request, "user", None), "language", "")
    if of_account in dict(settings.LANGUAGES):
        return translation.override(of_account)
    return translation.override(translation.get_language_from_request(request))
