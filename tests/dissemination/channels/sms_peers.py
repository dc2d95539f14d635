"""SMS gateways on loopback: Kannel itself, and a Twilio-style server that can misbehave."""

import json
import re
import socket
import subprocess
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from types import SimpleNamespace
from urllib.parse import parse_qsl

from tests.programs import free_port, program
from tests.waiting import wait_until

PASSWORD = "only-for-tests"
BARRED = "+447700900999"
HANG, DROP = "hang", "drop"

KANNEL_CONF = """\
group = core
admin-port = {admin}
admin-interface = 127.0.0.1
admin-password = admin-{password}
status-password = status-{password}
smsbox-port = {box}
smsbox-interface = 127.0.0.1
dlr-storage = internal

group = smsc
smsc = fake
smsc-id = fake
port = {smsc}
our-host = 127.0.0.1
connect-allow-ip = 127.0.0.1

group = smsbox
bearerbox-host = 127.0.0.1
sendsms-port = {sendsms}
sendsms-interface = 127.0.0.1

group = sendsms-user
username = portal
password = {password}
black-list-regex = 7700900999

group = sms-service
keyword = default
max-messages = 0
text = none
"""


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Kannel:
    def __init__(self, folder):
        self.folder = folder
        self.ports = {name: free_port() for name in ("admin", "box", "smsc", "sendsms")}
        self.url = f"kannel+http://portal:{PASSWORD}@127.0.0.1:{self.ports['sendsms']}?from=TWP"
        self.status = f"&status_port={self.ports['admin']}&status_password=status-{PASSWORD}"

    @contextmanager
    def running(self):
        conf = self.folder / "kannel.conf"
        conf.write_text(KANNEL_CONF.format(password=PASSWORD, **self.ports))
        with ExitStack() as stack:
            stack.enter_context(self._process("bearerbox", conf))
            wait_until(lambda: "Start-up done" in self.log("bearerbox"))
            wait_until(lambda: is_listening(self.ports["box"]))
            stack.enter_context(self._process("smsbox", conf))
            wait_until(lambda: "Connected to bearerbox" in self.log("smsbox"))
            wait_until(lambda: is_listening(self.ports["sendsms"]))
            yield self

    def sms_centre(self):
        link = ["-H", "127.0.0.1", "-r", str(self.ports["smsc"])]
        return self._process("fakesmsc", *link, "-m", "0", "1 2 text unused")

    @property
    def received(self):
        return re.findall(r"Got message \d+: <\S+ (\S+) text (.*)>\n", self.log("fakesmsc"))

    def log(self, name):
        return (self.folder / f"{name}.log").read_text(errors="replace")

    @contextmanager
    def _process(self, name, *arguments):
        command = [program(name, folders=["/usr/lib/kannel/test"]), *arguments]
        with (self.folder / f"{name}.log").open("w") as log:
            process = subprocess.Popen(command, stdout=log, stderr=log, cwd=self.folder)
        try:
            yield
        finally:
            process.kill()
            process.wait()


@contextmanager
def twilio_style(tls=None):
    """``answers`` holds what to say to the next requests: None, HANG, DROP or (status, body)."""
    peer = SimpleNamespace(requests=[], answers=[])
    stopped = Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.answer(200, {"messages": []})

        def do_POST(self):
            self.answer(201, {"sid": f"SM{len(peer.requests)}", "status": "queued"})

        def answer(self, *usual):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            form = dict(parse_qsl(body))
            peer.requests.append(SimpleNamespace(path=self.path, headers=self.headers, form=form))
            answer = (peer.answers.pop(0) if peer.answers else None) or usual
            if answer == HANG:
                stopped.wait()
            elif answer != DROP:
                self.send_response(answer[0])
                self.send_header("Location", "/elsewhere")
                self.end_headers()
                self.wfile.write(json.dumps(answer[1]).encode())

        def log_message(self, *args):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        scheme = "twilio+https" if tls else "twilio+http"
        peer.url = f"{scheme}://AC1:{PASSWORD}@127.0.0.1:{server.server_port}?from=+447700900000"
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield peer
        finally:
            stopped.set()
            server.shutdown()
