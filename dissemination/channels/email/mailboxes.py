"""Addresses that can stand in an SMTP command or a header as exactly one mailbox."""

import re

from dissemination.channels.contract import PermanentError

_MAILBOX = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@([\w.-]+|\[[\w.:]+\])", re.ASCII)


def recipient_mailbox(address: str) -> str:
    return _mailbox(address, "The address")


def sender_mailbox(address: str) -> str:
    return _mailbox(address, "The sender's own address")


def _mailbox(address: str, whose: str) -> str:
    if not address.isascii():
        local, _, domain = address.rpartition("@")
        try:
            address = f"{local}@{domain.encode('idna').decode()}"
        except UnicodeError:
            address = ""
    if not _MAILBOX.fullmatch(address):
        raise PermanentError(f"{whose} is not one that mail can carry.")
    return address
