"""A mail-to-fax gateway: the number is in the address, and the attachment is what is faxed."""

import re
from email import policy
from email.message import EmailMessage
from email.utils import format_datetime
from urllib.parse import unquote

from common.plain_text import plain
from dissemination.channels.contract import Parcel, Receipt, SettingsError, Transport
from dissemination.channels.email.mailboxes import sender_mailbox
from dissemination.channels.email.mime import message_id
from dissemination.channels.email.relays import Relays
from dissemination.channels.fax.document import Document, document_for
from dissemination.channels.fax.numbers import checked_number

ADDRESS_PATTERN = re.compile(r"[\w.+=/-]*\{(number|digits)\}[\w.+=/-]*@[\w.-]+", re.ASCII)


class GatewayTransport(Transport):
    def __init__(self, urls: str) -> None:
        self.pattern, relay_urls = _take_pattern(urls)
        self.relays = Relays.from_urls(relay_urls)
        self.concurrency = self.relays.connections

    def send(self, parcel: Parcel) -> Receipt:
        number = checked_number(parcel.address)
        mailbox = self.pattern.format(number=number, digits=number.removeprefix("+"))
        document = document_for(parcel)
        mail = compose(parcel, mailbox, document)
        reply = self.relays.send(
            parcel.sender.email, mailbox, mail, envelope_id=str(parcel.reference)
        )
        return Receipt(reply + document.remark)

    def check(self) -> None:
        self.relays.check()

    def close(self) -> None:
        self.relays.close()


def compose(parcel: Parcel, mailbox: str, document: Document) -> bytes:
    """The mail has no body, which gateways would send first as a cover page."""
    # Folding would turn a long Message-ID into encoded words, and its bounce would match nothing.
    mail = EmailMessage(policy.SMTP.clone(max_line_length=998))
    mail["From"] = sender_mailbox(parcel.sender.email)
    mail["Reply-To"] = sender_mailbox(parcel.sender.reply_to or parcel.sender.email)
    mail["To"] = mailbox
    mail["Subject"] = plain(parcel.subject).replace("=?", "= ?")  # "=?" opens an encoded word.
    mail["Date"] = format_datetime(parcel.created_at)
    mail["Message-ID"] = message_id(parcel)
    mail["X-TWP-Mode"] = str(parcel.mode or "notice")
    attachment = EmailMessage(policy.SMTP)
    maintype, subtype = document.media_type.split("/")
    attachment.set_content(document.content, maintype, subtype, filename=document.filename)
    mail["MIME-Version"] = "1.0"
    mail.make_mixed()
    mail.attach(attachment)
    return mail.as_bytes()


def _take_pattern(urls: str) -> tuple[str, str]:
    """Part our option ``to`` from the relays' own URLs."""
    patterns, relay_urls = set(), []
    for url in urls.split():
        relay, _, query = url.partition("?")
        options = query.split("&")
        patterns |= {unquote(each[3:]) for each in options if each.startswith("to=")}
        others = [each for each in options if not each.startswith("to=")]
        relay_urls.append(f"{relay}?{'&'.join(others)}")
    if len(patterns) != 1 or not ADDRESS_PATTERN.fullmatch(pattern := patterns.pop()):
        raise SettingsError(
            "The channel's URL needs one option “to”, the gateway's mail address with {number} "
            "or {digits} in it, as in to={digits}@fax.example."
        )
    return pattern, " ".join(relay_urls)
