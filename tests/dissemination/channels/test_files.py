import os
import socket
from contextlib import nullcontext
from functools import partial
from types import SimpleNamespace

import paramiko
import pytest

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.files import open_drop, parse_url
from tests.dissemination.channels.file_servers import (
    PASSWORD,
    ftp_server,
    new_key,
    openssh_server,
    password_ssh_server,
    public,
)
from tests.programs import free_port

DATA = b"\x01\r\r\nLINE\r\r\n\x03"  # A transfer in text mode would change it.
PEERS = {
    "folder": lambda home: nullcontext(SimpleNamespace(url=home.as_uri(), folder=home)),
    "ftp": ftp_server,
    "ftp+tls": partial(ftp_server, tls=True),
    "sftp": openssh_server,
}


def drop(url):
    return open_drop(parse_url(url, options=[]))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(params=PEERS)
def peer(request, tmp_path):
    with PEERS[request.param](tmp_path) as running:
        yield running


def test_files_arrive_unchanged_over_what_a_broken_attempt_left(peer):
    drop(peer.url).check()
    assert contents(peer.folder) == {}
    (peer.folder / "one.tmp").write_bytes(DATA * 3)
    drop(peer.url).deliver({"one.ua": DATA, "two.a": DATA * 5000})
    assert contents(peer.folder) == {"one.ua": DATA, "two.a": DATA * 5000}


def test_a_waiting_file_counts_as_sent_if_it_is_ours_and_is_never_overwritten(peer):
    (peer.folder / "one.a").write_bytes(DATA)
    drop(peer.url).deliver({"one.a": DATA})
    with pytest.raises(TemporaryError, match=r"another file named one\.a"):
        drop(peer.url).deliver({"one.a": DATA[:-1]})
    assert contents(peer.folder) == {"one.a": DATA}


def test_a_missing_folder_is_named_and_not_made(peer):
    peer.folder.rmdir()
    with pytest.raises(SettingsError, match=peer.folder.name):
        drop(peer.url).check()
    assert not peer.folder.exists()


def test_a_retry_after_a_rename_whose_reply_was_lost_uploads_nothing(tmp_path):
    with ftp_server(tmp_path) as server:
        server.drops_rename_reply = True
        with pytest.raises(TemporaryError, match="closed the connection"):
            drop(server.url).deliver({"one.ua": DATA})
        drop(server.url).deliver({"one.ua": DATA})
    changes = [line for line in server.commands if line.startswith(("STOR", "RN"))]
    assert changes == ["STOR one.tmp", "RNFR one.tmp", "RNTO one.ua"]


def test_a_folder_that_we_may_write_but_not_read_is_enough(tmp_path):
    with ftp_server(tmp_path, permissions="ewf") as server:
        drop(server.url.replace("/in", "/~/in")).deliver({"one.a": DATA})
    assert contents(server.folder) == {"one.a": DATA}


def test_a_refused_upload_gives_the_servers_words(tmp_path):
    with (
        ftp_server(tmp_path, permissions="elr") as server,
        pytest.raises(TemporaryError, match="550 Not enough privileges"),
    ):
        drop(server.url).deliver({"one.a": DATA})


def test_a_refused_ftp_login_does_not_repeat_the_password(tmp_path):
    with ftp_server(tmp_path) as server, pytest.raises(SettingsError, match="refused") as caught:
        drop(server.url.replace(PASSWORD, "mistyped")).check()
    assert "mistyped" not in str(caught.value)


def test_no_password_goes_to_a_server_with_an_untrusted_certificate(tmp_path):
    with (
        ftp_server(tmp_path, tls=True) as server,
        pytest.raises(TemporaryError, match="certificate verify failed"),
    ):
        drop(server.url.partition("?")[0]).check()
    assert server.commands == ["AUTH TLS"]


def test_sftp_refuses_a_wrong_login_key_and_a_changed_or_unknown_host(tmp_path):
    with openssh_server(tmp_path) as server:
        other = new_key(tmp_path / "key")
        with pytest.raises(SettingsError, match="login was refused"):
            drop(server.url).check()
        for known, words in [
            (f"[127.0.0.1]:{server.port} {public(other)}", "differs from the known one"),
            ("", "is not in known_hosts"),
        ]:
            (tmp_path / "known_hosts").write_text(known)
            with pytest.raises(SettingsError, match=words):
                drop(server.url).deliver({"one.a": DATA})
        (tmp_path / "key").write_text("no key")
        with pytest.raises(SettingsError, match="no readable private key"):
            drop(server.url).check()
    assert contents(server.folder) == {}


def test_the_urls_password_opens_a_locked_key(tmp_path):
    with openssh_server(tmp_path) as server:
        path = str(tmp_path / "key")
        paramiko.PKey.from_path(path).write_private_key_file(path, PASSWORD)
        with pytest.raises(SettingsError, match="passphrase"):
            drop(server.url).check()
        drop(server.url.replace("@", f":{PASSWORD}@")).deliver({"one.a": DATA})
    assert contents(server.folder) == {"one.a": DATA}


def test_sftp_takes_the_right_password_only(tmp_path):
    with password_ssh_server(tmp_path) as url:
        drop(url).check()
    with password_ssh_server(tmp_path) as url, pytest.raises(SettingsError, match="refused"):
        drop(url.replace(PASSWORD, "mistyped")).check()


def test_an_ssh_server_that_never_starts_sftp_times_out(tmp_path):
    with (
        password_ssh_server(tmp_path, starts_sftp=False) as url,
        pytest.raises(TemporaryError, match="no answer within 1 s"),
    ):
        drop(f"{url}&timeout=1").check()


@pytest.mark.parametrize("scheme", ["ftp", "sftp"])
def test_an_absent_or_silent_server_is_a_temporary_error(scheme, tmp_path):
    (tmp_path / "hosts").touch()
    options = f"timeout=1&known_hosts={tmp_path}/hosts" if scheme == "sftp" else "timeout=1"
    with pytest.raises(TemporaryError, match=r"refused|Unable to connect"):
        drop(f"{scheme}://twp:x@127.0.0.1:{free_port()}?{options}").check()
    with (
        socket.create_server(("127.0.0.1", 0)) as silent,
        pytest.raises(TemporaryError, match="no answer within 1 s"),
    ):
        drop(f"{scheme}://twp:x@127.0.0.1:{silent.getsockname()[1]}?{options}").check()


def test_a_folder_that_hangs_times_out_and_is_then_left_alone(tmp_path):
    os.mkfifo(tmp_path / "one.a")  # Opening it blocks, as on a dead share.
    folder = drop(f"{tmp_path.as_uri()}?timeout=1")
    try:
        with pytest.raises(TemporaryError, match="no answer within 1 s"):
            folder.deliver({"one.a": DATA})
        with pytest.raises(TemporaryError, match="still does not answer"):
            folder.check()
    finally:
        (tmp_path / "one.a").write_bytes(DATA)


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("smtp://127.0.0.1", "must start with file://"),
        ("file://spool/out", "three slashes"),
        ("ftp://127.0.0.1/in", "needs a user and a host"),
        ("ftp://twp:x@127.0.0.1/in?ca=x.pem", "no option “ca”"),
        ("ftp://twp:x@127.0.0.1/in%0A", "control character"),
        ("sftp://twp:x@127.0.0.1/in", "known_hosts"),
        ("sftp://twp@127.0.0.1/in?known_hosts=hosts", "needs a password"),
    ],
)
def test_a_wrong_url_says_what_is_wrong(url, words):
    with pytest.raises(SettingsError, match=words):
        drop(url)
