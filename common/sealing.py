"""Secrets that the portal must read again, stored so that its database alone gives none away."""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.utils.crypto import salted_hmac

MARK = "sealed:"  # Then a Fernet token. Another way of sealing would take another mark.


class BrokenSealError(Exception):
    """It was sealed under a key that the portal no longer has."""


def seal(text: str, purpose: str) -> str:
    return MARK + _keys(purpose).encrypt(text.encode()).decode()


def unseal(sealed: str, purpose: str) -> str:
    try:
        return _keys(purpose).decrypt(sealed.removeprefix(MARK)).decode()
    except InvalidToken:
        raise BrokenSealError from None


def _keys(purpose: str) -> MultiFernet:
    """The present key seals, and the earlier ones still open."""
    derived = (
        salted_hmac(f"common.sealing {purpose}", "", secret, algorithm="sha256").digest()
        for secret in (settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS)
    )
    return MultiFernet([Fernet(urlsafe_b64encode(key)) for key in derived])
