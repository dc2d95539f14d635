"""A Twilio-style SMS gateway that keeps each message as a file and reports it delivered."""

import json
import logging
import time
import uuid
from contextlib import closing
from functools import partial
from http.client import HTTPConnection, HTTPException
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import Any
from urllib.parse import parse_qsl, urlsplit

logger = logging.getLogger(__name__)

FORM = {"Content-Type": "application/x-www-form-urlencoded"}


class Server(ThreadingHTTPServer):
    request_queue_size = 64  # With the default of 5, a broadcast waits for TCP to try again.


class Keeper(BaseHTTPRequestHandler):
    def __init__(self, folder: Path, callbacks: SimpleQueue[str], *args: Any) -> None:
        self.folder, self.callbacks = folder, callbacks
        super().__init__(*args)

    def do_GET(self) -> None:
        self._answer(200, {"messages": []})

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        form = dict(parse_qsl(body.decode(errors="replace")))
        if not {"To", "Body"} <= form.keys():
            self._answer(400, {"message": "A message needs To and Body."})
            return
        sid = uuid.uuid4().hex
        path = self.folder / f"{time.time_ns()}-{sid[:8]}.tmp"
        path.write_text(json.dumps({"to": form["To"], "text": form["Body"]}))
        path.rename(path.with_suffix(".json"))
        self._answer(201, {"sid": sid, "status": "queued"})
        self.callbacks.put(form.get("StatusCallback", ""))

    def log_message(self, *args: Any, **options: Any) -> None:
        """The inbox is the log."""

    def _answer(self, status: int, document: object) -> None:
        body = json.dumps(document).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def _call_back(callbacks: SimpleQueue[str]) -> None:
    """One report at a time, so that the demo's few web threads stay free for pages."""
    while True:
        try:
            url = urlsplit(callbacks.get())
            if url.hostname in ("127.0.0.1", "localhost"):  # The demo reaches nobody else.
                with closing(HTTPConnection(url.netloc, timeout=10)) as portal:
                    portal.request("POST", url.path, "MessageStatus=delivered", FORM)
                    portal.getresponse().read()
        except (OSError, HTTPException, ValueError) as error:
            logger.warning("The demo's SMS gateway could not report a delivery: %s", error)


def start(folder: Path) -> str:
    """Serve on a free port until the process ends, and return the channel's URL."""
    folder.mkdir(parents=True, exist_ok=True)
    callbacks: SimpleQueue[str] = SimpleQueue()
    server = Server(("127.0.0.1", 0), partial(Keeper, folder, callbacks))
    Thread(target=server.serve_forever, name="SMS receiver", daemon=True).start()
    Thread(target=_call_back, args=[callbacks], name="SMS reports", daemon=True).start()
    return f"twilio+http://demo:not-checked@127.0.0.1:{server.server_port}?from=DEMO"
