"""The default alphabet of SMS (3GPP TS 23.038). One character outside it cuts a message to 70."""

import string

LIMIT = 160

_ONE_SEPTET = frozenset(
    string.ascii_letters
    + string.digits
    + " \n\r!\"#$%&'()*+,-./:;<=>?@_"
    + "£¥¤§¡¿ÄÅÆÇÉÑÖØÜßàäåæèéìñòöøùüΓΔΘΛΞΠΣΦΨΩ"
)
_TWO_SEPTETS = frozenset("\f[\\]^{|}~€")
ALPHABET = _ONE_SEPTET | _TWO_SEPTETS


def septets(text: str) -> int:
    return len(text) + sum(character in _TWO_SEPTETS for character in text)


def fits(text: str) -> bool:
    """Whether the text is one SMS."""
    return ALPHABET.issuperset(text) and 0 < septets(text) <= LIMIT
