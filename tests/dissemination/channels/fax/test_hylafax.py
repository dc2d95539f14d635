from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from itertools import count
from types import SimpleNamespace

import pytest
from django.db import connection
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from common.modes import Mode
from contacts.models import Address
from dissemination.channels.contract import PermanentError, SettingsError, TemporaryError
from dissemination.channels.fax import hylafax, transport
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from dissemination.sweeper import GRACE
from tests.bulletins.scenes import alert
from tests.dissemination.channels.fax.scenes import NUMBER, pages, parcel
from tests.dissemination.scenes import make_retries_due, queue
from tests.pdfs import require_pango
from tests.waiting import wait_until


def drain_until_settled():
    for _ in range(10):
        make_retries_due()
        drain("fax")


def test_a_bulletin_is_faxed_to_primary_numbers_first_and_to_countries_under_watch_first(
    registry, server
):
    require_pango()
    numbers = {}
    for index, (agency, rank) in enumerate(
        [(registry.gsi, 2), (registry.noa, 2), (registry.gsi, 1), (registry.noa, 1)]
    ):
        numbers[agency.country_id, rank] = value = f"+44207946020{index}"
        Address.objects.create(agency=agency, channel="fax", value=value, rank=rank)
    # Greece would also come first by the alphabet, so let Ireland be the one under watch.
    alert(registry, latitude=51, longitude=-12)

    drain("fax")

    assert server.dialled == [numbers[key] for key in [("IE", 1), ("GR", 1), ("IE", 2), ("GR", 2)]]
    assert {each.state for each in Delivery.objects.filter(channel="fax")} == {State.DELIVERED}
    assert "TSUNAMI WATCH" in pages(server["calls"][0]["content"].encode("latin-1"))[0]


def test_as_many_calls_are_made_at_once_as_there_are_lines(
    transactional_db, registry, server, settings
):
    settings.CHANNELS = {"fax": f"{server.url}?lines=2"}
    numbers = [f"+44207946020{index}" for index in range(3)]
    for number in numbers[:2]:
        server.answer(number, "running")
    queue(registry, numbers, channel="fax")

    with ThreadPoolExecutor(1) as worker:
        draining = worker.submit(drain, "fax")
        worker.submit(lambda: connection.close())
        try:
            wait_until(lambda: len(server.dialled) >= 2)
            at_once = server.dialled
            waiting = Delivery.objects.get(state=State.QUEUED)
        finally:
            server.finish_calls()
        draining.result()

    assert sorted(at_once) == numbers[:2]
    assert waiting.address == server.dialled[2] == numbers[2]


@pytest.mark.parametrize(("mode", "priority"), [(Mode.LIVE, "high"), (Mode.TEST, "normal")])
def test_a_job_is_one_call_with_no_cover_page_and_a_short_life(server, mode, priority):
    require_pango()
    fax = parcel(mode=mode)

    receipt = transport(server.url).send(fax)

    assert (receipt.detail, receipt.delivered) == ("Job 1 was received.", True)
    assert " ".join(server["calls"][0]["arguments"][:-1]) == (
        "-h 127.0.0.1:4559 -n -N -m -s a4 -t 1 -T 1 -k now + 10 minutes "
        f"-P {priority} -i {fax.reference} -d {NUMBER}"
    )


def test_a_number_that_does_not_answer_is_called_again_until_it_does(registry, server):
    server.answer(NUMBER, "no answer", "no dialtone")
    queue(registry, [NUMBER], channel="fax")

    drain_until_settled()

    delivery = Delivery.objects.get()
    assert (delivery.state, delivery.attempts) == (State.DELIVERED, 3)
    assert delivery.log.earliest("pk").detail == (
        "Call 1 of 5, job 1: No answer from remote; too many attempts to dial (0 of 2 pages sent)"
    )


def test_an_outage_of_the_server_uses_up_none_of_the_calls(registry, server, settings):
    settings.CHANNELS = {"fax": f"{server.url}?calls=3"}
    server.answer(NUMBER, *["no answer"] * 9)
    queue(registry, [NUMBER], channel="fax")
    server.fail(faxstat="down")
    for _ in range(3):
        make_retries_due()
        drain("fax")
    waiting = Delivery.objects.get()
    assert (waiting.state, server.dialled) == (State.QUEUED, [])
    assert waiting.due_at + GRACE - waiting.claimed_at < timedelta(seconds=30)

    server.fail()
    drain_until_settled()

    failed = Delivery.objects.get()
    assert (failed.state, server.dialled) == (State.FAILED, [NUMBER] * 3)
    assert failed.problem.startswith("Call 3 of 3")
    assert server["jobs"] == {}


def test_a_later_attempt_takes_over_the_job_instead_of_dialling_again(server):
    fax = parcel()
    server.answer(NUMBER, "running")
    with ThreadPoolExecutor(1) as worker:
        first = worker.submit(transport(server.url).send, fax)
        wait_until(lambda: server.dialled)
        server.fail(faxstat="down")
        assert isinstance(first.exception(), TemporaryError)
    server.fail()
    server.finish_calls()

    receipt = transport(server.url).send(fax)

    assert receipt.delivered
    assert "taken over" in receipt.detail
    assert server.dialled == [NUMBER]


def test_a_resend_of_a_received_fax_dials_again(server):
    fax = parcel()

    transport(server.url).send(fax)
    transport(server.url).send(fax)

    assert server.dialled == [NUMBER, NUMBER]


def test_another_deliverys_job_is_left_alone(server):
    server.fail(faxrm="down")
    assert transport(server.url).send(parcel()).delivered
    server.fail()

    transport(server.url).send(parcel())

    assert server.dialled == [NUMBER, NUMBER]
    assert list(server["jobs"]) == ["1"]


def test_a_job_that_never_ends_is_aborted(server, monkeypatch):
    clock = SimpleNamespace(monotonic=count(step=300).__next__, sleep=lambda seconds: None)
    monkeypatch.setattr(hylafax, "time", clock)
    server.answer(NUMBER, "running")

    with pytest.raises(TemporaryError, match="Given up after 10 min"):
        transport(server.url).send(parcel())

    assert server["jobs"]["1"]["fate"] == "aborted"


def test_a_purged_job_is_not_taken_for_a_success(server):
    server.answer(NUMBER, "purged")

    with pytest.raises(TemporaryError, match="may be a repeat"):
        transport(server.url).send(parcel())


def test_removing_an_unknown_job_does_not_spare_the_others(server):
    server.answer(NUMBER, "no answer")
    with pytest.raises(TemporaryError):
        transport(server.url).send(parcel())

    transport(server.url).client.remove([999, 1])

    assert server["jobs"] == {}


def test_a_server_that_goes_away_before_the_hand_over_is_named(server):
    server.fail(sendfax="down")

    with pytest.raises(TemporaryError, match=r"127\.0\.0\.1:4559: Can not reach service"):
        transport(server.url).send(parcel())


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("down", "Can not reach service"),
        ("denied", "Login failed"),
        ("no scheduler", r"faxq\) is not running"),
        ("no modem", "has no modem"),
        ("hang", "no answer in 1 s"),
    ],
)
def test_the_check_says_what_is_wrong_with_the_server(server, fault, words):
    server.fail(faxstat=fault)

    with pytest.raises(TemporaryError, match=words):
        transport(f"{server.url}?timeout={1 if fault == 'hang' else 10}").check()


def test_the_check_sends_nothing(server):
    transport(server.url).check()

    assert server.dialled == []


def test_a_missing_client_says_what_to_install(server):
    (server.folder / "faxstat").unlink()

    with pytest.raises(SettingsError, match="apt install hylafax-client"):
        transport(server.url).check()


def test_without_pango_the_fax_goes_as_plain_text(server, no_pango):
    receipt = transport(server.url).send(parcel(parts=("MOVE INLAND",)))

    assert receipt.detail == "Job 1 was received (as plain text)."
    assert "MOVE INLAND" in server["calls"][0]["content"]


@settings(max_examples=3, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text())
@example("-d +442079460999; $(id)")
def test_users_text_never_reaches_the_command_line(server, no_pango, text):
    fax = parcel()
    worded = parcel(reference=fax.reference, subject=text, parts=(text,))

    transport(server.url).send(fax)
    transport(server.url).send(worded)

    usual, other = server["calls"][-2:]
    assert usual["arguments"][:-1] == other["arguments"][:-1]


@pytest.mark.parametrize("address", ["", "-p", f"{NUMBER}\n", f"{NUMBER}#1", f"me@{NUMBER}"])
def test_an_address_that_is_no_number_is_never_dialled(server, address):
    with pytest.raises(PermanentError, match="not a fax number"):
        transport(server.url).send(parcel(address=address))

    assert server.dialled == []


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("fax://fax.example", "hylafax:// or smtp://"),
        ("hylafax://", "names no fax server"),
        ("hylafax://twp:secret@fax.example", "cannot be given a password"),
        ("hylafax://fax.example?calls=2", "at least 3"),
        ("hylafax://fax.example?lines=0", "above zero"),
    ],
)
def test_a_wrong_url_names_the_mistake(url, words):
    with pytest.raises(SettingsError, match=words):
        transport(url)
