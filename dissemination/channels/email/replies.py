"""What a relay's answers and silences mean."""

import re
import smtplib

CLOSING = 421
# The relay's policy or our sender's address (RFC 3463), and Exim's "relay not permitted".
_ABOUT_US = re.compile(rb"5\.7\.|5\.1\.[78]\b|(?!5\.\d).*\b(relay|sender|authenticat)", re.I | re.S)


def is_final(code: int, reply: bytes) -> bool:
    """A 5xx refusal is final, unless an administrator or another relay could get round it."""
    return code >= 500 and code not in (504, 530) and not _ABOUT_US.match(reply)


def is_timeout(error: OSError) -> bool:
    # smtplib reports a timeout as a closed connection.
    return isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError)


def is_turned_away(error: OSError) -> bool:
    return isinstance(error, smtplib.SMTPResponseException) and error.smtp_code == CLOSING


def words(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return f"{code} {' '.join(text.split())}"


def describe(error: OSError) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return words(error.smtp_code, error.smtp_error)
    if is_timeout(error):
        return "timed out"
    return error.strerror or str(error) or type(error).__name__
