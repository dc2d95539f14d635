"""What sending is like on every kind of gateway."""

import re
from abc import abstractmethod

from django.conf import settings

from dissemination.channels.contract import (
    DeliveryError,
    Parcel,
    PermanentError,
    Receipt,
    SettingsError,
    Transport,
)
from dissemination.channels.sms import lengths
from dissemination.channels.sms.line import Line
from dissemination.channels.sms.links import report_path
from dissemination.channels.urls import ChannelUrl

NUMBER = re.compile(r"\+[0-9]{5,15}")


class Gateway(Transport):
    options: tuple[str, ...] = ()  # Those of this kind of gateway alone.

    def __init__(self, url: ChannelUrl) -> None:
        if not (url.username and url.password):
            raise SettingsError("The SMS channel's URL needs a user name and a password.")
        self.sender = url.options.get("from", "")
        self.portal = url.options.get("reports", settings.PORTAL_URL).rstrip("/")
        if not re.fullmatch(r"off|https?://[!-~]+", self.portal):
            raise SettingsError("The option “reports” must be “off” or the portal's address.")
        self.concurrency = url.number("connections", 8)
        self.line = Line(url, connections=self.concurrency)

    @abstractmethod
    def submit(self, number: str, text: str, report_url: str) -> str:
        """Hand over one SMS and return the gateway's words, or raise a DeliveryError."""

    def send(self, parcel: Parcel) -> Receipt:
        # Kannel would send to each of several numbers, and silently cut a text that is too long.
        if not NUMBER.fullmatch(parcel.address):
            raise PermanentError("The address is not a telephone number with its country code.")
        if not all(map(lengths.fits, parcel.parts)):
            raise PermanentError("The text does not fit an SMS: 160 GSM characters, or 70 others.")
        answers = []
        for part, text in enumerate(parcel.parts):
            try:
                answers.append(self.submit(parcel.address, text, self._report_url(parcel, part)))
            except DeliveryError as error:
                if not answers:
                    raise
                raise type(error)(f"Part {part + 1} of {len(parcel.parts)}: {error}") from None
        return Receipt("; ".join(answers))

    def close(self) -> None:
        self.line.close()

    def _report_url(self, parcel: Parcel, part: int) -> str:
        return "" if self.portal == "off" else self.portal + report_path(parcel.reference, part)
