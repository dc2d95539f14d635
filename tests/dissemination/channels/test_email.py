import asyncio
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from email import message_from_bytes, policy
from email.header import decode_header, make_header
from threading import Thread

import pytest
from aiosmtpd.smtp import SMTP, AuthResult
from hypothesis import example, given
from hypothesis import strategies as st

from dissemination.channels import email
from dissemination.channels.contract import PermanentError, SettingsError, TemporaryError
from dissemination.channels.email import pool
from dissemination.channels.email.mime import compose
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from tests.bulletins.scenes import alert
from tests.dissemination.channels.mail_and_sms import certificate, check, parcel, send
from tests.dissemination.scenes import SENDER, mailboxes, make_retries_due, queue
from tests.fixtures.mail import DROP, HANG, MailReceiver
from tests.waiting import wait_until

A, B = mailboxes(2)


@pytest.fixture
def spare():
    with MailReceiver().running() as receiver:
        yield receiver


def broadcast(url, count):
    with closing(email.transport(url)) as transport, ThreadPoolExecutor(32) as threads:
        list(threads.map(transport.send, map(parcel, mailboxes(count))))


@contextmanager
def serving(receiver, session_class):
    """Run a receiver whose SMTP sessions differ from aiosmtpd's own."""
    loop = asyncio.new_event_loop()
    listener = socket.create_server(("127.0.0.1", receiver.port))
    server = loop.run_until_complete(
        loop.create_server(lambda: session_class(receiver, hostname="relay.example"), sock=listener)
    )
    thread = Thread(target=loop.run_forever)
    thread.start()
    try:
        yield receiver
    finally:
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        server.close()
        for task in asyncio.all_tasks(loop):
            task.cancel()
        loop.run_until_complete(asyncio.sleep(0))
        loop.close()


def test_a_bulletin_keeps_its_message_id_from_one_attempt_to_the_next(registry, relay):
    relay.refusals["duty@noa.example"] = "451 4.3.0 Try later"
    bulletin = alert(registry)
    drain("email")
    relay.refusals.clear()
    make_retries_due()

    drain("email")

    (mail,) = relay.mails_to("duty@noa.example")
    delivery = Delivery.objects.get(address="duty@noa.example", attempts=2)
    assert mail["Message-ID"] == f"<{delivery.reference}@alpha.example>"
    assert mail["Reply-To"] == "watch@alpha.example"
    assert bulletin.message.text in mail.get_content().replace("\r\n", "\n")


def test_connections_are_reused_and_kept_within_each_relays_limit(relay, spare):
    relay.faults["*"] = "451 4.3.0 Try later"
    spare.delay = 0.005

    broadcast(f"{relay.url}?connections=5 {spare.url}?connections=2", 40)

    assert sorted(spare.recipients) == sorted(mailboxes(40))
    assert len(relay.peers) <= 5
    assert len(spare.peers) == 2


def test_a_relay_that_allows_fewer_connections_than_we_do_still_gets_every_mail():
    admitted = []

    class Crowded(SMTP):
        async def push(self, status):
            if status.startswith("220 "):
                admitted.append(self)
                status = status if len(admitted) <= 3 else "421 4.7.0 Too many connections"
            await super().push(status)

    with serving(MailReceiver(), Crowded) as relay:
        relay.delay = 0.005
        broadcast(relay.url, 80)

    assert sorted(relay.recipients) == sorted(mailboxes(80))


def test_a_pooled_connection_that_the_relay_closed_costs_no_attempt():
    receiver = MailReceiver()
    with closing(email.transport(receiver.url)) as transport:
        for address in (A, B):
            with receiver.running():
                transport.send(parcel(address))

    assert receiver.recipients == [A, B]


@pytest.mark.parametrize(
    ("answer", "error"),
    [
        ("550 5.1.1 User unknown in relay recipient table", PermanentError),
        ("550 Unrouteable address", PermanentError),
        ("552 5.2.2 Mailbox full", PermanentError),
        ("554 5.7.1 Relay access denied", TemporaryError),
        ("550 relay not permitted", TemporaryError),
        ("553 5.1.8 Sender address rejected", TemporaryError),
        ("451 4.3.0 Try later", TemporaryError),
        ("421 4.3.2 Shutting down", TemporaryError),
    ],
)
@pytest.mark.parametrize("stage", ["refusals", "faults"])
def test_a_refusal_is_final_only_if_it_is_about_the_recipient(relay, stage, answer, error):
    getattr(relay, stage)[A] = answer

    with closing(email.transport(relay.url)) as transport:
        with pytest.raises(error, match=answer):
            transport.send(parcel(A))
        transport.send(parcel(B))

    assert relay.recipients == [B]


@pytest.mark.parametrize("fault", ["421 4.3.2 Shutting down", "451 4.3.0 Try later", DROP, HANG])
def test_the_second_relay_takes_over(relay, spare, fault):
    relay.faults["*"] = fault

    broadcast(f"{relay.url}?timeout=1&connections=4 {spare.url}", 40)

    assert sorted(spare.recipients) == sorted(mailboxes(40))
    if fault == HANG:
        assert len(relay.peers) == 4


def test_a_final_refusal_is_not_tried_on_the_second_relay(relay, spare):
    relay.refusals[A] = "550 5.1.1 No such user"

    with pytest.raises(PermanentError):
        send(email, f"{relay.url} {spare.url}", parcel(A))

    assert spare.recipients == []


def test_a_hanging_relay_costs_a_broadcast_one_timeout_and_loses_nothing(
    registry, relay, settings, monkeypatch
):
    monkeypatch.setattr(pool, "PROBE_SECONDS", 60)
    monkeypatch.setattr(email.RetryPolicy, "pause", lambda self, *args: self.longest)
    settings.CHANNELS = {"email": f"{relay.url}?timeout=1&connections=4"}
    relay.faults["*"] = HANG
    queue(registry, mailboxes(40))

    drain("email")

    assert len(relay.peers) == 4
    assert Delivery.objects.filter(problem__endswith="timed out").count() == 40
    relay.faults.clear()
    make_retries_due()
    drain("email")
    assert Delivery.objects.filter(state=State.SENT).count() == 40


def test_a_relay_that_never_greets_is_given_up_on(spare):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        broadcast(f"smtp://127.0.0.1:{mute.getsockname()[1]}?timeout=1 {spare.url}", 40)

    assert len(spare.recipients) == 40


def test_a_relays_return_is_noticed_within_the_same_drain(monkeypatch):
    monkeypatch.setattr(pool, "PROBE_SECONDS", 0.05)
    receiver = MailReceiver()
    with closing(email.transport(receiver.url)) as transport:

        def is_sent():
            with suppress(TemporaryError):
                return transport.send(parcel(A))

        assert not is_sent()
        with receiver.running():
            wait_until(is_sent)
            transport.send(parcel(B))

    assert receiver.recipients == [A, B]


@pytest.mark.parametrize("count", [1, 2])
def test_timeouts_and_the_longest_pause_leave_time_to_recover_in_30_seconds(count):
    transport = email.transport("smtp://127.0.0.1 " * count)

    timeouts = sum(relay.timeout for relay in transport.relays.relays)

    assert timeouts + transport.retries.longest.total_seconds() <= 25


def test_one_dead_relay_is_logged_and_only_two_are_an_outage(relay, caplog):
    dead = MailReceiver()

    check(email, f"{relay.url} {dead.url}")

    assert f"127.0.0.1:{dead.port}: Connection refused" in caplog.text
    assert relay.envelopes == []
    with pytest.raises(TemporaryError, match=r"refused; .*refused"):
        check(email, f"{dead.url} {dead.url}")


@pytest.mark.parametrize(
    ("scheme", "option"), [("smtp+starttls", "tls_context"), ("smtps", "ssl_context")]
)
def test_tls_checks_the_certificate_and_the_password_is_asked_for(tmp_path, scheme, option):
    context, authority = certificate(tmp_path)
    logins = []

    def authenticator(server, session, envelope, mechanism, login):
        logins.append(server.transport.get_extra_info("ssl_object") is not None)
        return AuthResult(success=login == (b"portal", b"p@ss word"), handled=False)

    options = {option: context, "authenticator": authenticator, "auth_require_tls": False}
    with MailReceiver().running(**options) as relay:
        url = f"{scheme}://portal:p%40ss%20word@127.0.0.1:{relay.port}?ca={authority}"
        send(email, url, parcel(A))
        for wrong, words in [
            (url.partition("?")[0], "certificate verify failed"),
            (url.replace("127.0.0.1", "localhost"), "Hostname mismatch"),
            (url.replace("word", "guess"), "535"),
            (url + ".missing", "“ca” must name"),
        ]:
            with pytest.raises(TemporaryError, match=words) as caught:
                send(email, wrong, parcel(B))
            assert "p@ss" not in str(caught.value)

    assert relay.recipients == [A]
    assert set(logins) == {True}


def test_mail_is_never_sent_in_the_clear_when_starttls_was_asked_for(relay):
    with pytest.raises(TemporaryError, match="STARTTLS"):
        send(email, relay.url.replace("smtp", "smtp+starttls"), parcel(A))

    assert relay.envelopes == []


def test_a_relay_that_offers_dsn_is_given_the_reference():
    asked = []

    class Notifying(SMTP):
        async def push(self, status):
            await super().push("250-DSN\r\n250 HELP" if status == "250 HELP" else status)

        async def smtp_MAIL(self, argument):  # noqa: N802
            asked.append(argument)
            await super().smtp_MAIL(argument.split()[0])

        async def smtp_RCPT(self, argument):  # noqa: N802
            asked.append(argument)
            await super().smtp_RCPT(argument.split()[0])

    with serving(MailReceiver(), Notifying) as relay:
        send(email, f"{relay.url}?notify=success", item := parcel(A))

    assert asked == [
        f"FROM:<bulletins@alpha.example> RET=HDRS ENVID={item.reference}",
        f"TO:<{A}> NOTIFY=SUCCESS,FAILURE,DELAY",
    ]


@pytest.mark.parametrize(
    ("url", "words"),
    [
        (" ", "no relay"),
        ("smtp://", "no host"),
        ("smtp://a:%C3%A9@127.0.0.1", "plain ASCII"),
        ("smtp://127.0.0.1?helo=a%0Ab", "“helo”"),
        ("smtp://127.0.0.1?notify=yes", "“notify”"),
    ],
)
def test_a_wrong_url_is_explained(url, words):
    with pytest.raises(SettingsError, match=words):
        email.transport(url)


@pytest.mark.parametrize("address", [f"{A}, {B}", f"{A}>\r\nRCPT TO:<{B}", "é@noa.example", ""])
def test_what_is_not_one_mailbox_is_refused(relay, address):
    with pytest.raises(PermanentError, match="not one that mail can carry"):
        send(email, relay.url, parcel(address))


def test_a_sender_needs_no_reply_address_and_may_have_an_accented_domain(relay):
    sender = replace(SENDER, email="duty@météo.example", reply_to="")

    send(email, relay.url, parcel(A, sender=sender))

    assert relay.envelopes[0].mail_from == relay.mails[0]["Reply-To"] == "duty@xn--mto-bmab.example"


TRICKS = ["\r\nBcc: x@example.org", "\n.\n", "=?utf-8?q?=0A?=", '", <x@example.org>', "\r", "\0"]
TYPED = st.lists(st.text() | st.sampled_from([*TRICKS, "Ω, " * 40, "x" * 1100])).map("".join)


@pytest.fixture(scope="module")
def lasting_relay():
    with MailReceiver().running() as receiver:
        yield receiver


@given(name=TYPED, subject=TYPED, text=TYPED)
@example(name="Centre, " * 12 + "<x@example.org>", subject="", text=".")
def test_users_text_stays_text_in_headers_and_body(lasting_relay, name, subject, text):
    def visible(typed):
        return "".join(each for each in typed if each.isprintable() and each != " ")

    item = parcel(A, text, subject=subject, sender=replace(SENDER, name=name))

    send(email, lasting_relay.url, item)

    envelope = lasting_relay.envelopes.pop()
    mail = message_from_bytes(envelope.content, policy=policy.default)
    assert envelope.rcpt_tos == [A]
    assert mail.keys() == message_from_bytes(compose(parcel(A))).keys()
    (author,) = mail["From"].addresses
    assert (author.addr_spec, visible(author.display_name)) == (SENDER.email, visible(name))
    raw_subject = message_from_bytes(envelope.content)["Subject"]
    assert visible(str(make_header(decode_header(raw_subject)))) == visible(subject)
    assert mail.get_content().encode().rstrip(b"\r\n").splitlines() == (
        text.encode().rstrip(b"\r\n").splitlines()
    )
