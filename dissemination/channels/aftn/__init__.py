"""The Aeronautical Fixed Telecommunication Network: files for the centre's gateway."""

from common.modes import Mode
from dissemination.channels.aftn.formats import INDICATOR, telegram
from dissemination.channels.contract import Parcel, Receipt, SettingsError, Transport
from dissemination.channels.files import open_drop, parse_url
from dissemination.channels.urls import ChannelUrl

PRIORITIES = ("DD", "FF", "GG")  # SS is for distress, and rings a bell at every station.
ROUTINE = "GG"


class AftnTransport(Transport):
    concurrency = 4

    def __init__(self, url: ChannelUrl) -> None:
        self.drop = open_drop(url)
        self.originator = url.options.get("originator", "").upper()
        if not INDICATOR.fullmatch(self.originator):
            raise SettingsError("The option “originator” must be the centre's 8-letter address.")
        self.priority = url.options.get("priority", "FF").upper()
        if self.priority not in PRIORITIES:
            raise SettingsError(f"The option “priority” must be one of {', '.join(PRIORITIES)}.")

    def send(self, parcel: Parcel) -> Receipt:
        priority = self.priority if parcel.mode == Mode.LIVE else ROUTINE
        files = {
            f"{parcel.serial:010}-{parcel.address}-{number:03}.txt": telegram(
                text,
                priority=priority,
                addressee=parcel.address,
                originator=self.originator,
                filed_at=parcel.created_at,
            )
            for number, text in enumerate(parcel.parts, start=1)
        }
        self.drop.deliver(files)
        first, *others = files
        return Receipt(f"{self.drop}: {first}" + (f" and {len(others)} more" if others else ""))

    def check(self) -> None:
        self.drop.check()


def transport(url: str) -> Transport:
    return AftnTransport(parse_url(url, options=["originator", "priority"]))
