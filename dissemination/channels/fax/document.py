"""What comes out of the recipient's machine. It is the same for everyone, so it is made once."""

import logging
from dataclasses import dataclass
from functools import lru_cache
from threading import Lock
from typing import Self

from anyascii import anyascii

from common.modes import Mode
from common.pdf import PdfUnavailableError, render_pdf
from common.plain_text import plain, wrap
from dissemination.channels.contract import Parcel

logger = logging.getLogger(__name__)

COLUMNS = 69
TEXT_ROWS = 42  # With the heading, this fits an A4 page as sendfax sets it.
PATIENCE_SECONDS = 3  # How long a fax waits while a report is being made.
BANNERS = {
    Mode.LIVE: "LIVE MESSAGE",
    Mode.EXERCISE: "EXERCISE - NOT A REAL EVENT",
    Mode.TEST: "TEST - NOT A REAL EVENT",
    None: "NOTICE - NOT AN ALERT",
}

_making = Lock()  # The other lines wait for the first one's result.


@dataclass(frozen=True, kw_only=True)
class Document:
    content: bytes
    media_type: str
    filename: str
    remark: str = ""  # For the log.


@dataclass(frozen=True, kw_only=True)
class Page:
    """The words, in ASCII lines of at most ``COLUMNS``, so that no font lacks a character."""

    origin: str
    sender_name: str
    subject: str
    mode: Mode | None
    text: str

    @classmethod
    def of(cls, parcel: Parcel) -> Self:
        number = plain(parcel.sender.fax)
        lines = "\n\n".join(parcel.parts).strip("\r\n").splitlines()
        return cls(
            origin=f"FROM FAX {number}" if number else "FAX",
            sender_name=_one_line(parcel.sender.name),
            subject=_one_line(parcel.subject),
            mode=parcel.mode,
            text="\n".join(row for line in lines for row in wrap(_ascii(line), COLUMNS)),
        )

    @property
    def banner(self) -> str:
        return BANNERS[self.mode]


def document_for(parcel: Parcel) -> Document:
    page = Page.of(parcel)
    with _making:
        return _make(page)


@lru_cache(maxsize=16)
def _make(page: Page) -> Document:
    try:
        pdf = render_pdf("dissemination/fax.html", {"page": page}, patience=PATIENCE_SECONDS)
    except PdfUnavailableError as error:
        logger.warning("A fax goes as plain text. %s", error)
    except Exception:  # No fault in the layout may hold back the words.
        logger.exception("A fax goes as plain text, because its page could not be made")
    else:
        return Document(content=pdf, media_type="application/pdf", filename="fax.pdf")
    return Document(
        content=as_text(page).encode("ascii"),
        media_type="text/plain",
        filename="fax.txt",
        remark=" (as plain text)",
    )


def as_text(page: Page) -> str:
    """The same pages, divided by form feeds."""
    rows = page.text.split("\n")
    sheets = [rows[start : start + TEXT_ROWS] for start in range(0, len(rows), TEXT_ROWS)]
    banner = f" {page.banner} ".center(COLUMNS, "#" if page.mode == Mode.LIVE else "-")
    printed = []
    for number, sheet in enumerate(sheets, start=1):
        # Our own words come first: sendfax guesses a file's type from how it starts.
        top = page.origin + f" PAGE {number} OF {len(sheets)}".rjust(COLUMNS - len(page.origin))
        heading = [top, page.sender_name, banner, page.subject, "=" * COLUMNS]
        printed.append("\n".join([*heading, *sheet, "", banner, ""]))
    return "\f".join(printed)


def _one_line(text: str) -> str:
    line = plain(text)
    return line if len(line) <= COLUMNS else f"{line[: COLUMNS - 3]}..."


def _ascii(line: str) -> str:
    """Unlike ``plain``, this keeps the case of links and the spaces that align a table."""
    return "".join(filter(str.isprintable, anyascii(line.expandtabs())))
