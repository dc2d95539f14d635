from dataclasses import replace
from datetime import UTC, datetime
from io import BytesIO
from uuid import uuid4

from pypdf import PdfReader

from common.modes import Mode
from dissemination.channels.contract import Parcel
from tests.dissemination.scenes import SENDER

NUMBER = "+442079460201"


def parcel(**changes):
    usual = Parcel(
        reference=uuid4(),
        serial=1,
        mode=Mode.LIVE,
        sender=SENDER,
        address=NUMBER,
        subject="HELLO",
        parts=("HELLO",),
        created_at=datetime(2020, 10, 30, 12, tzinfo=UTC),
    )
    return replace(usual, **changes)


def pages(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]
