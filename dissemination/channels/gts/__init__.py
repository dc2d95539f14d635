"""The WMO's Global Telecommunication System: one file per message, to the message switch."""

import re

from dissemination.channels.contract import Parcel, Receipt, SettingsError, Transport
from dissemination.channels.files import open_drop, parse_url
from dissemination.channels.files.drop import Drop
from dissemination.channels.gts.formats import BulletinFile, heading_of


class GtsTransport(Transport):
    is_quick = False  # Nothing is claimed in advance, so a live message is always the next.

    def __init__(self, drop: Drop) -> None:
        self.drop = drop

    def send(self, parcel: Parcel) -> Receipt:
        file = BulletinFile.from_parts(parcel.parts)
        self.drop.deliver({file.name: file.data})
        return Receipt(f"{self.drop}: {file.name} ({', '.join(map(heading_of, file.bulletins))})")

    def check(self) -> None:
        self.drop.check()


def registered_areas(url: str) -> list[str]:
    """The area designators (A1A2) that the switch routes for this centre; empty for any."""
    areas = parse_url(url, options=["areas"]).options.get("areas", "").upper()
    if not re.fullmatch(r"([A-Z]{2}(,[A-Z]{2})*)?", areas):
        raise SettingsError("The option “areas” lists pairs of letters, as in areas=MQ,NT.")
    return areas.split(",") if areas else []


def transport(url: str) -> Transport:
    registered_areas(url)  # So that a slip in it shows on the status page.
    return GtsTransport(open_drop(parse_url(url, options=["areas"])))
