"""No message is lost, whichever part fails. The tests share one installation, and mend it."""

import signal
import socket
import time
from contextlib import ExitStack, closing

import psycopg2
import pytest
from redis import Redis

from tests.faults.installation import Sweeper, Worker, installed, start_together
from tests.faults.relay import Relay
from tests.fixtures.mail import HANG
from tests.waiting import wait_until

pytestmark = pytest.mark.drill

ADDRESSES = [f"duty{number}@centre.example" for number in range(100)]
CONNECTIONS = 8
IN_FLIGHT = 2 * CONNECTIONS  # On each connection, one being sent and one claimed in advance.
PROMISED_SECONDS = 30


@pytest.fixture(scope="module")
def relay():
    with Relay().running() as running:
        yield running


@pytest.fixture(scope="module")
def installation(relay):
    settings = {
        "TWP_EMAIL_URL": f"{relay.url}?connections={CONNECTIONS}&timeout=3",
        "TWP_WEBHOOK_URL": f"webhook://?key={'k' * 40}&allow=127.0.0.1&timeout=120",
        "TWP_LEASE_SECONDS": "3",
    }
    with installed(settings) as running:
        running.subscribe("email", ADDRESSES)
        yield running


@pytest.fixture
def portal(installation, relay):
    parts = [installation.web, installation.worker, installation.sweeper]
    for service in [installation.postgres, installation.redis, *parts]:
        if not service.is_running:
            service.start()
    installation.postgres.query("DELETE FROM contacts_address WHERE channel <> 'email'")
    start_afresh(installation, relay)
    yield installation
    for part in parts:
        print(f"--- {type(part).__name__}\n{part.log[-3000:]}")  # Shown if the test failed.


def start_afresh(portal, relay):
    portal.postgres.query("TRUNCATE dissemination_attempt, dissemination_delivery CASCADE")
    relay.reset()
    held = "SELECT 1 FROM dissemination_lane WHERE holder IS NOT NULL AND held_until > now()"
    wait_until(lambda: not portal.postgres.query(f"{held} AND channel = 'email'"))


def logged(portal, outcome):
    sql = "SELECT count(*) FROM dissemination_attempt WHERE outcome = %s"
    return portal.postgres.query(sql, outcome)[0][0]


def repeats_once_all_have_it(portal, relay):
    """Wait for the promise to be kept, and check the ledger against what really arrived."""
    wait_until(lambda: portal.states("email") == {"sent"}, seconds=PROMISED_SECONDS)
    copies = relay.message_ids()
    assert copies.keys() == set(ADDRESSES)
    for address, reference, attempts, log_lines in portal.postgres.query(
        """
        SELECT address, reference::text, attempts, count(*)
        FROM dissemination_delivery delivery
        JOIN dissemination_attempt ON delivery_id = delivery.id
        WHERE channel = 'email' GROUP BY delivery.id
        """
    ):
        assert len(copies[address]) <= min(attempts, log_lines)
        assert all(reference in message_id for message_id in copies[address])
    return len(relay.envelopes) - len(ADDRESSES)


def stall_in_mid_broadcast(portal, relay):
    """Afterwards the worker waits, on every connection, for the answer to an accepted mail."""
    relay.hold_after = 30
    with portal.sweeper.frozen():  # So that it is the worker that sends, however slow it is.
        portal.issue(portal.draft())
        wait_until(lambda: len(relay.envelopes) >= 30 + CONNECTIONS)


def assert_the_worker_consumes(portal, relay):
    start_afresh(portal, relay)
    with portal.sweeper.frozen():
        portal.issue(portal.draft())
        assert repeats_once_all_have_it(portal, relay) == 0


def test_two_workers_and_two_sweepers_send_once_and_keep_the_connection_limit(portal, relay):
    relay.delay = 0.02
    environment = portal.worker.environment
    with ExitStack() as stack:
        start_together(stack, [Worker(environment), Sweeper(environment)])
        relay.faults["*"] = "451 4.3.0 Try later"  # Retries make the sweepers join in.
        portal.issue(portal.draft())
        wait_until(lambda: logged(portal, "temporary") >= len(ADDRESSES))
        relay.faults.clear()

        assert repeats_once_all_have_it(portal, relay) == 0
        assert relay.most_busy <= CONNECTIONS


def test_a_worker_is_killed_in_mid_broadcast(portal, relay):
    stall_in_mid_broadcast(portal, relay)

    portal.worker.stop(signal.SIGKILL)
    relay.hold_after = None

    repeats = repeats_once_all_have_it(portal, relay)
    assert CONNECTIONS <= repeats <= logged(portal, "lost") <= IN_FLIGHT


def test_a_workers_machine_hangs_while_it_has_rows_locked(portal, relay):
    stall_in_mid_broadcast(portal, relay)
    blocked = "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query ~ '^UPDATE'"

    with closing(psycopg2.connect(portal.postgres.url)) as obstacle:
        # Stop the worker inside a transaction, and let it have its locks once it is frozen.
        obstacle.cursor().execute("LOCK dissemination_delivery IN SHARE MODE")
        relay.hold_after = None
        wait_until(lambda: portal.postgres.query(blocked))
        with portal.worker.frozen():
            obstacle.rollback()
            assert repeats_once_all_have_it(portal, relay) <= IN_FLIGHT

    wait_until(lambda: logged(portal, "sent") > len(ADDRESSES))  # It tells what it had sent.
    assert repeats_once_all_have_it(portal, relay) <= IN_FLIGHT


def test_redis_is_down_at_issue_and_the_worker_consumes_again_after_its_restart(portal, relay):
    portal.redis.stop(signal.SIGKILL)

    portal.issue(portal.draft())

    assert repeats_once_all_have_it(portal, relay) == 0
    portal.redis.start()
    assert_the_worker_consumes(portal, relay)


def test_redis_accepts_connections_and_never_answers(portal, relay):
    draft = portal.draft()
    with portal.redis.frozen():
        started = time.monotonic()
        portal.issue(draft)
        assert time.monotonic() - started < 2  # The broker's socket timeout was not waited for.

        assert repeats_once_all_have_it(portal, relay) == 0
    assert_the_worker_consumes(portal, relay)


def test_redis_is_flushed_with_the_wake_up_in_it(portal, relay):
    with Redis.from_url(portal.redis.url) as redis, portal.worker.frozen():
        with portal.sweeper.frozen():
            wait_until(lambda: not redis.info("clients")["blocked_clients"])
            portal.issue(portal.draft())
            wait_until(lambda: redis.llen("email"))
            redis.flushall()

        assert repeats_once_all_have_it(portal, relay) == 0
    assert_the_worker_consumes(portal, relay)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGQUIT], ids=["shut down", "crashed"])
def test_postgresql_restarts_in_mid_broadcast(portal, relay, how):
    stall_in_mid_broadcast(portal, relay)
    complaints = portal.worker.log.count("Waiting for the database")

    portal.postgres.stop(how)
    relay.hold_after = None
    wait_until(lambda: portal.worker.log.count("Waiting for the database") > complaints)
    portal.postgres.start()

    assert repeats_once_all_have_it(portal, relay) <= IN_FLIGHT
    assert portal.worker.is_running
    assert portal.sweeper.is_running


def test_the_relay_answers_451(portal, relay):
    relay.faults["*"] = "451 4.3.0 Try later"
    portal.issue(portal.draft())
    wait_until(lambda: logged(portal, "temporary") >= len(ADDRESSES))
    problems = portal.postgres.query("SELECT problem FROM dissemination_delivery")

    relay.faults.clear()

    assert repeats_once_all_have_it(portal, relay) == 0
    assert all("451 4.3.0 Try later" in problem for (problem,) in problems)


def test_the_relay_hangs(portal, relay):
    relay.faults["*"] = HANG
    portal.issue(portal.draft())
    wait_until(lambda: len(relay.peers) >= CONNECTIONS)

    relay.faults.clear()

    assert repeats_once_all_have_it(portal, relay) == 0
    assert logged(portal, "temporary") >= CONNECTIONS


def test_the_relay_drops_the_line_after_taking_mails(portal, relay):
    stall_in_mid_broadcast(portal, relay)

    relay.drops_held = True
    relay.hold_after = None

    assert repeats_once_all_have_it(portal, relay) == logged(portal, "temporary") == CONNECTIONS


def test_a_dead_channel_delays_no_other(portal, relay):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}"
        portal.subscribe("webhook", [f"{url}/{number}" for number in range(100)])
        portal.issue(portal.draft())
        wait_until(lambda: "sending" in portal.states("webhook"))
        repeats_once_all_have_it(portal, relay)

        portal.issue(portal.draft())

        wait_until(lambda: portal.states("email") == {"sent"}, seconds=PROMISED_SECONDS)
        assert sorted(relay.recipients) == sorted(2 * ADDRESSES)
        assert portal.states("webhook") == {"queued", "sending"}
        assert logged(portal, "temporary") == 0  # The very first requests still hang.


def test_the_web_process_dies_between_the_commit_and_the_wake_up(portal, relay):
    draft = portal.draft()
    with portal.redis.frozen():  # The wake-up gets no further than Redis's greeting.
        portal.issue(draft)
        portal.web.stop(signal.SIGKILL)

    assert repeats_once_all_have_it(portal, relay) == 0
