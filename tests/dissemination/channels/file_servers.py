"""Real FTP and SFTP servers on loopback, each serving one folder."""

import getpass
import os
import socket
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread
from types import SimpleNamespace

import paramiko
import pytest
import trustme
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

from tests.programs import free_port, program
from tests.waiting import wait_until

PASSWORD = "only-for-tests"


@contextmanager
def ftp_server(home, *, tls=False, permissions="elrwf"):
    folder = home / "in"
    folder.mkdir()
    peer = SimpleNamespace(folder=folder, commands=[], drops_rename_reply=False)

    class Handler(TLS_FTPHandler if tls else FTPHandler):
        authorizer = DummyAuthorizer()
        auth_failed_timeout = 0.001
        tls_control_required = tls_data_required = tls

        def pre_process_command(self, line, cmd, arg):
            peer.commands.append(line)
            super().pre_process_command(line, cmd, arg)

        def respond(self, resp, *args, **kwargs):
            if peer.drops_rename_reply and resp.startswith("250 Renaming"):
                peer.drops_rename_reply = False
                self.close()
            else:
                super().respond(resp, *args, **kwargs)

    Handler.authorizer.add_user("twp", PASSWORD, str(home), perm=permissions)
    if tls:
        authority = trustme.CA()
        authority.cert_pem.write_to_path(home / "ca.pem")
        Handler.certfile = str(home / "server.pem")
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(
            Handler.certfile
        )
    server = FTPServer(("127.0.0.1", 0), Handler, ioloop=IOLoop())
    place = f"twp:{PASSWORD}@127.0.0.1:{server.address[1]}/in"
    peer.url = f"ftp+tls://{place}?ca={home}/ca.pem" if tls else f"ftp://{place}"
    stop = Event()

    def serve():
        while not stop.is_set():
            server.ioloop.loop(timeout=0.01, blocking=False)
        server.close_all()

    thread = Thread(target=serve)
    thread.start()
    try:
        yield peer
    finally:
        stop.set()
        thread.join()


def new_key(path):
    key = paramiko.ECDSAKey.generate()
    key.write_private_key_file(str(path))
    return key


def public(key):
    return f"{key.get_name()} {key.get_base64()}\n"


@contextmanager
def openssh_server(home):
    sshd, port, folder = program("sshd"), free_port(), home / "in"
    folder.mkdir()
    if os.geteuid() == 0:
        Path("/run/sshd").mkdir(mode=0o755, exist_ok=True)  # As root, sshd insists on it.
    (home / "known_hosts").write_text(f"[127.0.0.1]:{port} {public(new_key(home / 'host'))}")
    (home / "authorized").write_text(public(new_key(home / "key")))
    (home / "sshd_config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {home}/host\nPidFile none\n"
        f"AuthorizedKeysFile {home}/authorized\nStrictModes no\nUsePAM no\n"
        "AuthenticationMethods publickey\nSubsystem sftp internal-sftp\n"
        "ForceCommand internal-sftp\nDisableForwarding yes\n"
    )
    options = f"known_hosts={home}/known_hosts&key={home}/key"
    url = f"sftp://{getpass.getuser()}@127.0.0.1:{port}{folder}?{options}"
    with subprocess.Popen([sshd, "-D", "-f", home / "sshd_config", "-E", home / "log"]) as server:
        try:
            wait_until(lambda: _listens(port))
            _skip_if_locked(port, home / "log")
            yield SimpleNamespace(url=url, folder=folder, home=home, port=port)
        finally:
            server.terminate()


def _skip_if_locked(port, log):
    """Only sshd's log tells an account that it is locked: the shadow file is closed to it."""
    user = getpass.getuser()
    with suppress(paramiko.AuthenticationException), paramiko.Transport(("127.0.0.1", port)) as ssh:
        ssh.start_client()
        ssh.auth_none(user)
    if "account is locked" in log.read_text():
        pytest.skip(f"sshd admits no locked account, and {user} is one")


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def password_ssh_server(home, *, starts_sftp=True):
    """For one connection. OpenSSH would check a password against the machine's own accounts."""

    class Server(paramiko.ServerInterface):
        def check_auth_password(self, username, password):
            return paramiko.AUTH_SUCCESSFUL if password == PASSWORD else paramiko.AUTH_FAILED

        def check_channel_request(self, kind, chanid):
            return paramiko.OPEN_SUCCEEDED

        def check_channel_subsystem_request(self, channel, name):
            return not starts_sftp or super().check_channel_subsystem_request(channel, name)

    def serve():
        with suppress(OSError, EOFError), paramiko.Transport(listener.accept()[0]) as transport:
            transport.add_server_key(key)
            transport.set_subsystem_handler("sftp", paramiko.SFTPServer)
            transport.start_server(server=Server())
            transport.join(5)

    key = new_key(home / "host")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        (home / "known_hosts").write_text(f"[127.0.0.1]:{port} {public(key)}")
        Thread(target=serve, daemon=True).start()
        yield f"sftp://twp:{PASSWORD}@127.0.0.1:{port}?known_hosts={home}/known_hosts"
