import re

from dissemination.channels.contract import PermanentError


def checked_number(address: str) -> str:
    """Anything but E.164 could be read as an option, a dialling code or a mail address."""
    if not re.fullmatch(r"\+[0-9]{4,20}", address):
        raise PermanentError("The address is not a fax number with its country code.")
    return address
