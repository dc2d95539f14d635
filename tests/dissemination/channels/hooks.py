"""A real HTTP receiver on loopback, which can be told to misbehave."""

import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from types import SimpleNamespace

KEY = "only-for-tests-" * 3
CLOSED = f"webhook://?key={KEY}"
OPEN = f"{CLOSED}&allow=127.0.0.1"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.requests.append(
            SimpleNamespace(path=self.path, headers=self.headers, body=body)
        )
        with suppress(OSError):
            for piece in self.server.reply:
                self.wfile.write(piece)

    def log_message(self, *details):
        pass


def reply(status, *headers, body=""):
    lines = [f"HTTP/1.1 {status} X", *headers, f"Content-Length: {len(body)}", "", body]
    return ["\r\n".join(lines).encode()]


def endless(start, piece, pause=0):
    yield start
    while True:
        time.sleep(pause)
        yield piece


@contextmanager
def receiving(tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.requests, server.reply = [], reply(204)
        server.url = f"http://127.0.0.1:{server.server_port}/hook"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
