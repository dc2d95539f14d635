from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from time import time_ns
from typing import Any
from uuid import uuid4

MOST_BYTES = 5_000_000


class Server(ThreadingHTTPServer):
    request_queue_size = 128  # A broadcast opens all its connections at once.


class Keeper(BaseHTTPRequestHandler):
    """Keeps each request as a file: its first line, its headers, an empty line and its body."""

    timeout = 10

    def __init__(self, folder: Path, *connection: Any) -> None:
        self.folder = folder
        super().__init__(*connection)

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal() or int(length) > MOST_BYTES:
            self.send_error(HTTPStatus.BAD_REQUEST, "Content-Length is missing or too large")
            return
        lines = [self.requestline, *(f"{name}: {value}" for name, value in self.headers.items())]
        head = "\r\n".join([*lines, "", ""]).encode("latin-1")
        path = self.folder / f"{time_ns()}-{uuid4().hex[:8]}.tmp"
        path.write_bytes(head + self.rfile.read(int(length)))
        path.rename(path.with_suffix(".http"))
        self.send_response(HTTPStatus.NO_CONTENT)
        self.end_headers()

    def log_message(self, *details: object) -> None:
        """The files are the log."""


def start(folder: Path) -> int:
    """Serve HTTP on a free port until the process ends, and return the port."""
    folder.mkdir(parents=True, exist_ok=True)
    server = Server(("127.0.0.1", 0), partial(Keeper, folder))
    Thread(target=server.serve_forever, name="webhook receiver", daemon=True).start()
    return server.server_port
