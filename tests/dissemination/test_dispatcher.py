from datetime import timedelta
from threading import Thread, current_thread

import pytest
import time_machine
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from common.modes import Mode
from dissemination import acknowledging, dispatcher
from dissemination.channels import open_transport
from dissemination.channels.contract import RetryPolicy
from dissemination.dispatcher import Dispatcher, drain
from dissemination.leases import LEASE, Lease
from dissemination.models import Attempt, Delivery, State
from dissemination.sweeper import GRACE, Sweeper
from tests.dissemination.scenes import mailboxes, make_retries_due, queue
from tests.fixtures.mail import HANG
from tests.waiting import wait_until

A, B = mailboxes(2)


def subjects(relay):
    return [mail["Subject"] for mail in relay.mails]


def later(delta):
    return time_machine.travel(timezone.now() + delta)


def test_every_address_gets_the_message_once_and_the_ledger_says_when(registry, relay):
    queue(registry, mailboxes(150))

    drain("email")
    drain("email")

    assert sorted(relay.recipients) == sorted(mailboxes(150))
    assert set(Delivery.objects.values_list("state", "attempts")) == {(State.SENT, 1)}
    assert all(each.finished_at == each.delivery.sent_at for each in Attempt.objects.all()[:5])


def test_the_first_broadcast_indexes_the_routes_once(registry, relay, monkeypatch):
    queue(registry, mailboxes(40))
    threads = []

    def note_thread(*arguments, **options):
        threads.append(current_thread())
        return reverse(*arguments, **options)

    acknowledging.path_pattern.cache_clear()
    monkeypatch.setattr(acknowledging, "reverse", note_thread)
    drain("email")

    assert threads == [current_thread()]


def test_a_refused_address_fails_for_good_and_holds_up_nobody(registry, relay):
    relay.refusals[A] = "550 5.1.1 No such user"
    queue(registry, [A, B])

    drain("email")

    failed = Delivery.objects.get(state=State.FAILED)
    assert "550 5.1.1 No such user" in failed.problem
    assert relay.recipients == [B]


def test_a_temporary_failure_is_retried_when_its_time_comes(registry, relay):
    relay.faults[A] = "451 4.3.0 Try later"
    queue(registry, [A])
    drain("email")
    delivery = Delivery.objects.get()
    assert delivery.is_failing
    assert delivery.due_at == delivery.log.get().finished_at + timedelta(seconds=1)

    relay.faults.clear()
    make_retries_due()
    drain("email")

    delivery.refresh_from_db()
    assert (delivery.state, delivery.attempts, delivery.problem) == (State.SENT, 2, "")
    assert [attempt.outcome for attempt in delivery.log.all()] == ["temporary", "sent"]


def test_retries_back_off_and_end_only_after_three_attempts():
    policy = RetryPolicy()

    pauses = [policy.pause(attempts, timedelta()).seconds for attempts in (1, 2, 3, 4, 5, 500)]

    assert pauses == [1, 2, 4, 8, 15, 15]
    assert policy.pause(2, timedelta(days=1)) is not None
    assert policy.pause(3, timedelta(hours=2)) is None


def test_wrong_settings_show_on_the_delivery_which_waits_for_them_to_be_mended(registry, settings):
    settings.CHANNELS = {"email": "mail.example:25"}
    queue(registry, [A])

    drain("email")

    delivery = Delivery.objects.get()
    assert delivery.state == State.QUEUED
    assert "must start with smtp://" in delivery.problem


def test_live_traffic_overtakes_an_exercise(registry, relay, settings):
    settings.CHANNELS = {"email": f"{relay.url}?connections=1"}
    queue(registry, mailboxes(3), text="EXERCISE", mode=Mode.EXERCISE, series="drill")
    queue(registry, mailboxes(3), text="REAL")

    drain("email")

    assert subjects(relay) == ["REAL"] * 3 + ["EXERCISE"] * 3


@pytest.mark.parametrize(
    ("mode", "text"), [(Mode.EXERCISE, "WATCH"), (Mode.TEST, "WATCH"), (Mode.LIVE, "EXERCISE 001")]
)
def test_a_message_that_does_not_show_its_mode_is_held_back(registry, relay, mode, text):
    queue(registry, [A], text=text, mode=mode)

    drain("email")

    assert "Held back" in Delivery.objects.get(state=State.FAILED).problem
    assert relay.mails == []


def test_an_address_gets_a_series_in_order(registry, relay):
    relay.delay = 0.02
    for number in range(5):
        queue(registry, [A], text=f"NUMBER {number}")

    drain("email")

    assert subjects(relay) == [f"NUMBER {number}" for number in range(5)]
    assert relay.most_busy == 1


def test_after_an_outage_the_earlier_message_goes_first(registry, relay):
    relay.faults["*"] = "451 4.3.0 Try later"
    queue(registry, [A], text="FIRST")
    drain("email")
    Delivery.objects.update(due_at=timezone.now() + timedelta(minutes=1))
    relay.faults.clear()
    queue(registry, [A], text="SECOND")

    drain("email")

    assert subjects(relay) == ["FIRST", "SECOND"]


def test_a_failing_earlier_message_does_not_hold_back_a_later_one(registry, relay):
    relay.faults["*"] = "451 4.3.0 Try later"
    queue(registry, [A], text="FIRST")
    drain("email")
    second = queue(registry, [A], text="SECOND")

    drain("email")

    assert second.deliveries.get().attempts == 1


@pytest.mark.django_db(transaction=True)
def test_a_hanging_earlier_message_does_not_hold_back_a_later_one(
    registry, relay, settings, monkeypatch
):
    monkeypatch.setattr(dispatcher, "PATIENCE_SECONDS", 0.1)
    settings.CHANNELS = {"email": f"{relay.url}?timeout=3"}
    relay.faults[A] = HANG
    first = queue(registry, [A], text="FIRST")
    sender = Thread(target=lambda: (drain("email"), connection.close()))
    sender.start()
    wait_until(lambda: relay.peers)
    relay.faults.clear()

    queue(registry, [A], text="SECOND")
    wait_until(lambda: relay.mails)

    assert subjects(relay) == ["SECOND"]
    assert first.deliveries.get().state == State.SENDING
    sender.join()


def test_only_one_dispatcher_sends_on_a_channel(registry, relay):
    queue(registry, [A])
    assert Lease("email").acquire()

    drain("email")

    assert relay.mails == []


def test_a_dead_workers_rows_are_sent_when_its_lease_ends_and_the_doubt_is_logged(registry, relay):
    queue(registry, [A, B])
    dead = Lease("email")
    dead.acquire()
    dead.claim(1, busy=[], own=[])

    with later(LEASE):
        drain("email")

    assert sorted(relay.recipients) == [A, B]
    assert Attempt.objects.get(outcome="lost").delivery.address == A
    assert not dead.renew([])


def test_what_a_dead_worker_claimed_last_still_goes_before_a_later_message(registry, relay):
    dead = Lease("email")
    dead.acquire()
    with later(LEASE / 5):
        queue(registry, [A], text="FIRST")
        dead.claim(1, busy=[], own=[])
        queue(registry, [A], text="SECOND")

    with later(LEASE):
        drain("email")

    assert subjects(relay) == ["FIRST", "SECOND"]


def test_a_worker_that_wakes_after_its_lease_does_not_send_what_it_had_claimed(
    registry, relay, monkeypatch
):
    queue(registry, [A])
    claim = Lease.claim

    def claim_and_oversleep(lease, *args, **kwargs):
        claimed = claim(lease, *args, **kwargs)
        clock.shift(LEASE if claimed else timedelta())
        return claimed

    lease = Lease("email")
    lease.acquire()
    monkeypatch.setattr(Lease, "claim", claim_and_oversleep)
    with later(timedelta()) as clock:
        Dispatcher(lease, open_transport("email")).run()

    assert relay.mails == []
    assert "claim on it had run out" in Delivery.objects.get(state=State.QUEUED).problem


@pytest.mark.django_db(transaction=True)
def test_the_sweeper_sends_what_no_worker_has_taken(registry, relay):
    queue(registry, [A])
    sweeper = Sweeper()

    with later(GRACE):
        sweeper.sweep()
        sweeper.join()

    assert relay.recipients == [A]


def test_a_worker_is_woken_through_the_broker(registry, relay, worker):
    queue(registry, [A])

    wait_until(Delivery.objects.filter(state=State.SENT).exists)

    assert relay.recipients == [A]
