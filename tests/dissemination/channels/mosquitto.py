"""A real Mosquitto on free ports of loopback, with TLS, a password and access rules."""

import getpass
import socket
import subprocess
from contextlib import contextmanager
from queue import SimpleQueue
from types import SimpleNamespace

import trustme
from paho.mqtt.client import CallbackAPIVersion, Client

from tests.programs import free_port, program
from tests.waiting import wait_until

USER, PASSWORD = "centre", "only-for-tests"
CONFIGURATION = """
user {account}
set_tcp_nodelay true
password_file {folder}/passwords
acl_file {folder}/rules
listener {port} 127.0.0.1
listener {tls_port} 127.0.0.1
certfile {folder}/server.pem
keyfile {folder}/server.pem
"""


@contextmanager
def running(folder):
    server, passwd = program("mosquitto"), program("mosquitto_passwd")
    values = {"port": free_port(), "tls_port": free_port(), "folder": folder}
    authority = trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca.pem")
    pem = authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem
    pem.write_to_path(folder / "server.pem")
    (folder / "rules").write_text(f"user {USER}\ntopic readwrite origin/#\n")
    (folder / "conf").write_text(CONFIGURATION.format(account=getpass.getuser(), **values))
    subprocess.run([passwd, "-b", "-c", folder / "passwords", USER, PASSWORD], check=True)
    with subprocess.Popen([server, "-c", folder / "conf"], stderr=subprocess.DEVNULL) as process:
        try:
            wait_until(lambda: _listens(values["tls_port"]))
            host = f"{USER}:{PASSWORD}@127.0.0.1"
            yield SimpleNamespace(
                port=values["port"],
                url=f"mqtt://{host}:{values['port']}",
                tls_url=f"mqtts://{host}:{values['tls_port']}?ca={folder}/ca.pem",
            )
        finally:
            process.terminate()


@contextmanager
def subscription(broker):
    """Yield a function that waits for the next message."""
    arrived = SimpleQueue()
    client = Client(CallbackAPIVersion.VERSION2)
    client.username_pw_set(USER, PASSWORD)
    client.on_subscribe = lambda *details: arrived.put("subscribed")
    client.on_message = lambda client, data, message: arrived.put(message)
    client.connect("127.0.0.1", broker.port)
    client.subscribe("origin/#", qos=2)
    client.loop_start()
    try:
        arrived.get(timeout=10)
        yield lambda: arrived.get(timeout=10)
    finally:
        client.disconnect()
        client.loop_stop()


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
