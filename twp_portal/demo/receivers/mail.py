import asyncio
import socket
import time
from email.utils import formatdate
from pathlib import Path
from threading import Thread

from aiosmtpd.smtp import SMTP, Envelope, Session


class Keeper:
    """Keeps each mail as a file, stamped as by any mail server, and passes none on."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:  # noqa: N802
        path = self.folder / f"{time.time_ns()}.tmp"
        stamp = f"Received: from localhost by {server.hostname}; {formatdate(usegmt=True)}\r\n"
        path.write_bytes(stamp.encode() + (envelope.original_content or b""))
        path.rename(path.with_suffix(".eml"))
        return "250 Kept in the demo's inbox"


def start(folder: Path) -> int:
    """Serve SMTP on a free port until the process ends, and return the port."""
    folder.mkdir(parents=True, exist_ok=True)
    listener = socket.create_server(("127.0.0.1", 0))
    loop = asyncio.new_event_loop()
    loop.run_until_complete(
        loop.create_server(lambda: SMTP(Keeper(folder), hostname="demo.example"), sock=listener)
    )
    Thread(target=loop.run_forever, name="mail receiver", daemon=True).start()
    return int(listener.getsockname()[1])
