"""How much of a text in any script one SMS holds."""

from dissemination.channels.sms import gsm7

UCS2_LIMIT = 70


def used(text: str) -> tuple[int, int]:
    """The room that the text takes, and the room that there is, in its alphabet's units."""
    if gsm7.ALPHABET.issuperset(text):
        return gsm7.septets(text), gsm7.LIMIT
    return len(text.encode("utf-16-be", errors="replace")) // 2, UCS2_LIMIT


def fits(text: str) -> bool:
    taken, room = used(text)
    return 0 < taken <= room
