"""An FDSN event service on loopback, with the quirks that real ones have."""

import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from django.utils import timezone

from tests.bulletins.feeds.scenes import quakeml

ROOT = "/fdsnws/event/1/"


class EventService(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}{ROOT}"
        self.catalogue = {}  # By id: the earthquake, and when it was updated.
        self.queries = []
        self.script = []  # Replies to give first: (status, body, headers), or a function.
        self.refused = set()
        self.ignored = set()
        self.first_offset = 1
        self.no_data = 204
        self.clock_error = timedelta()

    def now(self):
        return timezone.now() + self.clock_error

    def publish(self, *quakes, stamped_ago=timedelta()):
        self.catalogue |= {quake.id: (quake, self.now() - stamped_ago) for quake in quakes}

    def answer(self, query):
        if unknown := self.refused & query.keys():
            return 400, f"Error 400: Bad Request\n\nunknown parameter {min(unknown)}".encode(), {}
        query = {name: value for name, value in query.items() if name not in self.ignored}

        def moment(name):
            return datetime.fromisoformat(query.get(name, "1900-01-01")).replace(tzinfo=UTC)

        found = [
            quake
            for quake, updated in self.catalogue.values()
            if quake.time >= moment("starttime")
            and updated > moment("updatedafter")
            and quake.magnitude >= float(query.get("minmagnitude", 0))
            and query.get("eventid", quake.id) == quake.id
        ]
        found.sort(key=lambda quake: quake.time, reverse=True)
        found = found[int(query.get("offset", self.first_offset)) - self.first_offset :]
        found = found[: int(query.get("limit", len(found)))]
        return (200, quakeml(*found), {}) if found else (self.no_data, b"", {})


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        if address.path == f"{ROOT}version":
            return self.reply(200, b"1.2.0", {})
        if address.path != f"{ROOT}query":
            return self.reply(404, b"<html>Not found</html>", {})
        query = dict(parse_qsl(address.query))
        self.server.queries.append(query)
        reply = self.server.script.pop(0) if self.server.script else self.server.answer(query)
        with suppress(ConnectionError):
            return reply(self) if callable(reply) else self.reply(*reply)

    def reply(self, status, body, headers):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def date_time_string(self, timestamp=None):
        return super().date_time_string(self.server.now().timestamp())

    def log_message(self, *arguments):
        pass


def trickle(handler):
    """A byte now and then, which no socket's timeout would ever end."""
    handler.reply(200, b"", {"Content-Length": 1000})
    for _ in range(1000):
        handler.wfile.write(b" ")
        time.sleep(0.02)


def hang_up(handler):
    handler.reply(200, b"<q:quakeml", {"Content-Length": 1000})
