import io
import mailbox
import os
import sys
import uuid

import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from hypothesis import given
from hypothesis import strategies as st

from dissemination.channels.email.bounces import Pile, take_bounce
from dissemination.channels.email.dsn import read_notification
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from tests.dissemination.channels import bounce_mails as mails
from tests.dissemination.scenes import queue

STRANGER = mails.postfix(f"Message-ID: <{uuid.UUID(int=1)}@alpha.example>\n\nHELLO\n")


@pytest.fixture
def sent(registry, relay):
    """A mail as the relay got it."""
    queue(registry, ["duty@noa.example"])
    drain("email")
    return relay.envelopes[0].content.decode().replace("\r\n", "\n")


@pytest.fixture
def pipe(monkeypatch, tmp_path):
    def run(mail):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(mail.encode())))
        call_command("take_bounces", keep=tmp_path / "kept")

    return run


def delivery():
    return Delivery.objects.get()


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        (mails.postfix, " 550 5.1.1 Recipient address rejected: User unknown"),
        (mails.postfix_utf8, " 550 5.1.1 Recipient address rejected: User unknown (é)"),
        (mails.exim, " 5.0.0"),
        (mails.old_exim, ""),
        (mails.exchange, " 550 5.1.10 RESOLVER.ADR.RecipientNotFound; not found"),
    ],
)
def test_a_bounce_fails_its_delivery_once(sent, pipe, shape, cause):
    pipe("From MAILER-DAEMON  Fri Oct 30 12:00:00 2020\n" + shape(sent))
    pipe(shape(sent))

    assert delivery().state == State.FAILED
    assert delivery().problem == f"Bounced (duty@noa.example){cause}"
    assert delivery().log.count() == 2


def test_the_envelope_id_is_enough(sent):
    take_bounce(mails.with_envelope_id_only(delivery().reference).encode())

    assert delivery().state == State.FAILED


@pytest.mark.parametrize(
    ("action", "state", "log"),
    [
        ("delayed", State.SENT, ["sent", "temporary"]),
        ("delivered", State.DELIVERED, ["sent", "delivered"]),
        ("relayed", State.SENT, ["sent"]),
    ],
)
def test_other_notifications_are_no_failure(sent, action, state, log):
    for _ in range(2):
        assert take_bounce(mails.postfix(sent, action).encode()).pile == Pile.MATCHED

    assert delivery().state == state
    assert [line.outcome for line in delivery().log.all()] == log


def test_mail_that_reached_a_fax_gateway_is_not_a_delivered_fax(registry):
    queue(registry, ["+442079460101"], channel="fax").deliveries.update(state=State.SENT)
    sent = f"Message-ID: <{delivery().reference}@alpha.example>\n\nHELLO\n"

    take_bounce(mails.postfix(sent, "delivered").encode())
    assert delivery().state == State.SENT
    take_bounce(mails.postfix(sent).encode())
    assert delivery().state == State.FAILED


def test_piped_mail_that_matches_nothing_is_kept(sent, pipe, tmp_path, capsys):
    others = [mails.out_of_office(delivery().reference), mails.forwarded(mails.postfix(sent))]
    unmatched = [STRANGER, "From: MAILER-DAEMON@relay.example\n\nSorry, it did not work.\n"]

    for mail in others + unmatched:
        pipe(mail)

    kept = mailbox.Maildir(tmp_path / "kept")
    for folder, expected in [(kept, others), (kept.get_folder("Unmatched"), unmatched)]:
        assert {folder.get_bytes(key).decode() for key in folder.iterkeys()} == set(expected)
    assert capsys.readouterr().err.count(f"Unmatched, and kept in {tmp_path}") == 2
    assert delivery().state == State.SENT


def test_the_mail_server_is_told_to_try_again_while_the_database_is_away(db, pipe):
    def away(*args):
        raise OperationalError("the database is away")

    with connection.execute_wrapper(away), pytest.raises(CommandError, match="away") as caught:
        pipe(STRANGER)

    assert caught.value.returncode == os.EX_TEMPFAIL


def test_a_maildir_is_tidied_and_peoples_mail_stays_in_it(sent, tmp_path, capsys):
    inbox = mailbox.Maildir(tmp_path / "inbox")
    for mail in (mails.exim(sent), STRANGER, mails.out_of_office(delivery().reference)):
        inbox.add(mail.encode())

    call_command("take_bounces", tmp_path / "inbox")

    assert capsys.readouterr().out.endswith("Matched: 1, Unmatched: 1, No bounce: 1\n")
    assert [mail["From"] for mail in inbox] == ["duty@noa.example"]
    assert len(inbox.get_folder("Matched")) == len(inbox.get_folder("Unmatched")) == 1
    assert delivery().state == State.FAILED


def test_files_and_mboxes_are_read_even_if_another_path_is_wrong(sent, tmp_path, capsys):
    (tmp_path / "saved.eml").write_text(mails.exim(sent), encoding="utf-8-sig")
    mbox = mailbox.mbox(tmp_path / "mbox")
    mbox.add(STRANGER)
    mbox.add(mails.postfix(sent))
    mbox.close()
    paths = [tmp_path / name for name in ("missing", ".", "saved.eml", "mbox")]

    with pytest.raises(CommandError, match=r"does not exist.*is no Maildir"):
        call_command("take_bounces", *paths)

    assert "Matched: 2, Unmatched: 1, No bounce: 0" in capsys.readouterr().out


@given(st.integers(0, len(STRANGER)), st.integers(0, 80), st.binary(max_size=20))
def test_a_damaged_bounce_is_read_as_far_as_it_goes(position, lost, noise):
    data = STRANGER.encode()

    notification = read_notification(data[:position] + noise + data[position + lost :])

    assert notification is None or len(notification.verdicts) <= 1
