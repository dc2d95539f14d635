"""Reads the files that the demo's receivers keep."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from email import message_from_bytes, policy
from pathlib import Path

from django.conf import settings

from contacts.channels import Channel

FIRST_LINE = re.compile(r"TSUNAMI [A-Z ]*NUMBER \d+")


@dataclass(frozen=True, kw_only=True)
class Arrival:
    path: Path
    to: str
    title: str
    text: str
    headers: str = ""
    attachment: tuple[str, bytes] | None = None

    @property
    def time(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime, UTC)


def files(channel: str) -> list[Path]:
    """Newest first."""
    whole = (
        path for path in (settings.DATA_DIR / "inbox" / channel).iterdir() if path.suffix != ".tmp"
    )
    return sorted(whole, key=lambda path: path.stat().st_mtime_ns, reverse=True)


def _mail(path: Path) -> Arrival:
    mail = message_from_bytes(path.read_bytes(), policy=policy.default)
    body, attached = mail.get_body(("plain",)), next(mail.iter_attachments(), None)
    content = attached.get_payload(decode=True) if attached else None
    return Arrival(
        path=path,
        to=mail["To"],
        title=mail["Subject"] or "",
        text=body.get_content() if body else "",
        headers="\n".join(f"{name}: {value}" for name, value in mail.items()),
        attachment=(attached.get_filename("fax"), content)
        if attached and isinstance(content, bytes)
        else None,
    )


def _telegram(path: Path) -> Arrival:
    text = path.read_bytes().decode()
    title = FIRST_LINE.search(text)
    return Arrival(path=path, to=path.name, title=title[0] if title else path.name, text=text)


def _sms(path: Path) -> Arrival:
    sms = json.loads(path.read_text())
    return Arrival(path=path, to=sms["to"], title=sms["text"], text=sms["text"])


def _request(path: Path) -> Arrival:
    head, _, body = path.read_bytes().decode().partition("\r\n\r\n")
    title = FIRST_LINE.search(body)
    text = json.dumps(json.loads(body), indent=2, ensure_ascii=False)
    return Arrival(
        path=path, to=head.split()[1], title=title[0] if title else "", text=text, headers=head
    )


READERS: dict[str, Callable[[Path], Arrival]] = {
    Channel.EMAIL: _mail,
    Channel.FAX: _mail,
    Channel.GTS: _telegram,
    Channel.SMS: _sms,
    Channel.AFTN: _telegram,
    Channel.WEBHOOK: _request,
}
