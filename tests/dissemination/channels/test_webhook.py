"""Every address and name here leads to a server that the test itself has started."""

import json
import socket
import ssl
from threading import Event
from uuid import uuid4

import pytest
import trustme
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st
from standardwebhooks import Webhook

from common.modes import Mode
from dissemination.channels.contract import Parcel, PermanentError, SettingsError, TemporaryError
from dissemination.channels.webhook import secret_for, transport
from tests.dissemination.channels.hooks import CLOSED, KEY, OPEN, endless, receiving, reply
from tests.dissemination.scenes import SENDER
from twp_portal.demo.receivers import webhook as demo


def parcel(address, text="HELLO"):
    return Parcel(
        reference=uuid4(),
        serial=1,
        mode=Mode.LIVE,
        sender=SENDER,
        address=address,
        agency_id=7,
        subject=text,
        parts=(json.dumps({"text": text}),),
        created_at=timezone.now(),
    )


@pytest.fixture
def hook():
    with receiving() as server:
        yield server


@pytest.fixture
def look_ups(monkeypatch):
    """Make every name lead to loopback, and list those asked for."""
    names, real = [], socket.getaddrinfo

    def look_up(host, *rest, **options):
        names.append(host)
        return real("127.0.0.1", *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    return names


def test_any_text_arrives_unchanged_and_verifies_with_the_standards_own_library(hook, settings):
    settings.CHANNELS = {"webhook": OPEN}
    channel, verifier = transport(OPEN), Webhook(secret_for(7, hook.url))

    @given(st.text())
    def check(text):
        assert channel.send(parcel(hook.url, text)).delivered
        request = hook.requests.pop()
        assert verifier.verify(request.body, dict(request.headers))["data"]["text"] == text

    check()


def test_a_repeat_has_the_same_id_and_body(hook):
    same, channel = parcel(hook.url), transport(OPEN)
    channel.send(same)
    channel.send(same)

    assert {request.headers["webhook-id"] for request in hook.requests} == {str(same.reference)}
    assert hook.requests[0].body == hook.requests[1].body


def test_a_secret_belongs_to_one_key_agency_and_address(settings):
    assert secret_for(1, "https://a.example/") is None
    secrets = set()
    for url in (CLOSED, CLOSED + "2"):
        settings.CHANNELS = {"webhook": url}
        secrets |= {secret_for(pk, f"https://{host}.example/") for pk in (1, 2) for host in "ab"}

    assert len(secrets) == 8


@pytest.mark.parametrize("host", ["127.0.0.1", "[::ffff:127.0.0.1]"])
def test_loopback_is_refused_unless_allowed(hook, host):
    with pytest.raises(PermanentError, match="not a public address"):
        transport(CLOSED).send(parcel(hook.url.replace("127.0.0.1", host)))
    assert hook.requests == []


def test_a_name_is_judged_by_its_number_and_looked_up_only_once(hook, look_ups):
    named = parcel(hook.url.replace("127.0.0.1", "duty:pw@noa.example"))
    with pytest.raises(PermanentError, match="not a public address"):
        transport(CLOSED).send(named)
    look_ups.clear()
    transport(OPEN).send(named)
    (request,) = hook.requests

    assert look_ups == ["noa.example"]
    assert request.headers["Host"] == f"noa.example:{hook.server_port}"
    assert request.headers["Authorization"] == "Basic ZHV0eTpwdw=="


def test_a_names_next_number_is_tried_when_the_first_is_down(hook, monkeypatch):
    records = [(0, 0, 0, "", (number, 0)) for number in ("127.0.0.2", "127.0.0.1")]
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.2", hook.server_port))
        monkeypatch.setattr(socket, "getaddrinfo", lambda *arguments, **options: records)
        named = parcel(hook.url.replace("127.0.0.1", "noa.example"))

        assert transport(f"{OPEN},127.0.0.2").send(named).delivered


def test_tls_is_checked_against_the_name(look_ups, tmp_path):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("noa.example").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    trusting = transport(f"{OPEN}&ca={tmp_path}/ca.pem")
    with receiving(context) as server:
        port = server.server_port
        assert trusting.send(parcel(f"https://noa.example:{port}/")).delivered
        for channel, host in [(trusting, "other.example"), (transport(OPEN), "noa.example")]:
            with pytest.raises(TemporaryError, match="certificate verify failed"):
                channel.send(parcel(f"https://{host}:{port}/"))


def test_neither_a_redirect_nor_a_proxy_takes_it_elsewhere(hook, monkeypatch):
    with receiving() as elsewhere:
        for name in ("http_proxy", "all_proxy"):
            monkeypatch.setenv(name, elsewhere.url)
        monkeypatch.setenv("no_proxy", "")
        hook.reply = reply(307, f"Location: {elsewhere.url}")
        with pytest.raises(PermanentError, match="Redirects are not followed"):
            transport(OPEN).send(parcel(hook.url))

    assert (len(hook.requests), elsewhere.requests) == (1, [])


@pytest.mark.parametrize(
    ("status", "error"),
    [(401, PermanentError), (410, PermanentError), (429, TemporaryError), (503, TemporaryError)],
)
def test_a_refusal_is_quoted_and_classed_by_its_status(hook, status, error):
    hook.reply = reply(status, body="not\r\n\0today")
    with pytest.raises(error, match=f"HTTP {status} .*: not today"):
        transport(OPEN).send(parcel(hook.url))


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (endless(b"HTTP/1.1 200 OK\r\nX: ", b"x", pause=0.1), "No answer within 1 s"),
        (endless(b"HTTP/1.1 200 OK\r\nX: ", b"x" * 9999), "connection failed"),
        (endless(b"HTTP/1.1 500 X\r\n\r\n", b"x" * 9999), ": x{200}$"),
        ([], "disconnected"),
    ],
)
def test_a_dripping_endless_or_dropped_reply_ends_the_attempt(hook, answer, cause):
    hook.reply = answer
    with pytest.raises(TemporaryError, match=cause):
        transport(f"{OPEN}&timeout=1").send(parcel(hook.url))


def test_the_deadline_covers_a_look_up_that_hangs(monkeypatch):
    over = Event()
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **options: over.wait(30) and [])
    with pytest.raises(TemporaryError, match="No answer within 1 s"):
        transport(f"{OPEN}&timeout=1").send(parcel("http://noa.example/"))
    over.set()


def test_a_server_that_is_down_is_tried_again_and_its_token_is_not_shown():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(TemporaryError, match=r"failed: Connection refused$"):
            transport(OPEN).send(parcel(f"http://127.0.0.1:{deaf.getsockname()[1]}/token"))


@pytest.mark.parametrize("spoil", [lambda url: "ftp" + url[4:], lambda url: url + "\r\nX: y"])
def test_an_unusable_address_fails_for_good(hook, spoil):
    with pytest.raises(PermanentError, match="not a usable"):
        transport(OPEN).send(parcel(spoil(hook.url)))


@pytest.mark.parametrize(
    ("url", "cause"),
    [("webhook://?key=short", "key"), (f"{OPEN},lan", "“lan”"), (f"{OPEN}&ca=/none.pem", "“ca”")],
)
def test_wrong_settings_are_named_without_the_key(url, cause):
    with pytest.raises(SettingsError, match=cause) as raised:
        transport(url).check()
    assert KEY not in str(raised.value)


def test_the_demos_receiver_keeps_headers_and_body(tmp_path):
    sent = parcel(f"http://127.0.0.1:{demo.start(tmp_path)}/noa")
    transport(OPEN).send(sent)
    (kept,) = tmp_path.glob("*.http")
    head, _, body = kept.read_bytes().partition(b"\r\n\r\n")

    assert head.startswith(b"POST /noa HTTP/1.1\r\n")
    assert f"webhook-id: {sent.reference}".encode() in head
    assert json.loads(body)["data"]["text"] == "HELLO"
