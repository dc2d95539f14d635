import json
import logging
import uuid
from base64 import b64encode
from threading import Thread
from urllib.parse import unquote_to_bytes
from wsgiref.simple_server import make_server

import pytest
from django.core.handlers.wsgi import WSGIHandler
from hypothesis import given
from hypothesis import strategies as st

from common.modes import Mode
from contacts.models import Address
from dissemination.channels import sms
from dissemination.channels.contract import PermanentError, SettingsError, TemporaryError
from dissemination.channels.sms import gsm7
from dissemination.channels.sms.links import report_path
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from tests.bulletins.scenes import alert
from tests.dissemination.channels.mail_and_sms import certificate, check, parcel, send
from tests.dissemination.channels.sms_peers import (
    BARRED,
    DROP,
    HANG,
    PASSWORD,
    Kannel,
    twilio_style,
)
from tests.programs import free_port
from tests.waiting import wait_until
from twp_portal.demo.receivers import sms as demo_gateway

MOBILE = "+447700900123"


@pytest.fixture(scope="module")
def kannel(tmp_path_factory):
    with Kannel(tmp_path_factory.mktemp("kannel")).running() as peer, peer.sms_centre():
        wait_until(lambda: "Fakesmsc client connected" in peer.log("bearerbox"))
        yield peer


@pytest.fixture
def twilio():
    with twilio_style() as peer:
        yield peer


@pytest.fixture
def portal(transactional_db, settings):
    """The portal on loopback, for a gateway to report to."""
    with make_server("127.0.0.1", 0, WSGIHandler()) as server:
        settings.PORTAL_URL = f"http://127.0.0.1:{server.server_port}"
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield
        server.shutdown()


def broadcast(registry, settings, url):
    """Issue an exercise that needs two parts, and send it to one mobile."""
    settings.CHANNELS = {"sms": url}
    Address.objects.create(agency=registry.noa, channel="sms", value=MOBILE)
    message = alert(registry, Mode.EXERCISE, magnitude=8.5).message
    drain("sms")
    assert len(message.renditions["sms"]) == 2
    return message.deliveries.get(), message.renditions["sms"]


def test_the_alphabet_is_gsms_and_some_signs_count_twice():
    assert len(gsm7.ALPHABET) == 127 + 10
    assert gsm7.fits("@" * 160)
    assert gsm7.fits("€" * 80)
    assert not any(map(gsm7.fits, ["", "A" * 161, "[" + "A" * 159, "`", "ç"]))


def test_a_bulletin_goes_through_kannel_and_is_reported_delivered(
    kannel, portal, registry, settings
):
    delivery, parts = broadcast(registry, settings, kannel.url)

    wait_until(Delivery.objects.filter(state=State.DELIVERED).exists)

    wait_until(lambda: kannel.received[-2:] == [(MOBILE, part) for part in parts])
    assert sorted(delivery.log.filter(outcome="delivered").values_list("part")) == [(0,), (1,)]


@given(st.text(sorted(gsm7.ALPHABET - set("\n\r\f")), max_size=70))
def test_text_reaches_kannels_sms_centre_as_it_is(kannel, text):
    text = f"{uuid.uuid4().hex[:8]}{text}&to=1%d."

    send(sms, kannel.url + "&reports=off", parcel(MOBILE, text))

    wait_until(lambda: (MOBILE, text) in kannel.received)


def test_another_script_reaches_kannels_sms_centre_as_unicode(kannel):
    text = "Τσουνάμι تسونامي " + "ş" * 53

    send(sms, kannel.url + "&reports=off", parcel(MOBILE, text))

    wait_until(lambda: " ucs-2 " in kannel.log("fakesmsc"))
    logged = kannel.log("fakesmsc").partition(" ucs-2 ")[2].partition(">")[0]
    assert unquote_to_bytes(logged.replace("+", " ")).decode("utf-16-be") == text


def test_kannel_carries_a_full_part_uncut(kannel):
    send(sms, kannel.url + "&reports=off", parcel(MOBILE, "A" * 160))

    wait_until(lambda: (MOBILE, "A" * 160) in kannel.received)


def test_kannels_refusals_are_told_apart(kannel):
    with pytest.raises(PermanentError, match="black-list"):
        send(sms, kannel.url, parcel(BARRED))
    with pytest.raises(SettingsError, match="Authorization failed"):
        send(sms, kannel.url.replace(PASSWORD, "wrong"), parcel(MOBILE))
    with pytest.raises(SettingsError, match="Sender missing"):
        send(sms, kannel.url.partition("?")[0], parcel(MOBILE))


def test_checking_kannel_tries_the_passwords_and_sends_nothing(kannel, caplog):
    caplog.set_level(logging.DEBUG)
    before = kannel.received

    check(sms, kannel.url + kannel.status + "&smsc=fake")
    with pytest.raises(SettingsError, match="Authorization failed"):
        check(sms, kannel.url.replace(PASSWORD, "wrong"))
    with pytest.raises(SettingsError, match="status_password"):
        check(sms, kannel.url + kannel.status + "-wrong")

    assert kannel.received == before
    assert PASSWORD not in caplog.text


def test_kannel_without_its_sms_centre_is_down_but_keeps_what_it_is_given(tmp_path):
    with Kannel(tmp_path).running() as kannel:
        with pytest.raises(TemporaryError, match="no link to an SMS centre"):
            check(sms, kannel.url + kannel.status)
        receipt = send(sms, kannel.url + "&reports=off", parcel(MOBILE))

    assert "Queued for later delivery" in receipt.detail


def test_a_twilio_style_delivery_is_delivered_when_every_part_is(
    twilio, registry, settings, client
):
    delivery, parts = broadcast(registry, settings, twilio.url)

    first = twilio.requests[0]
    assert first.path == "/2010-04-01/Accounts/AC1/Messages.json"
    assert first.headers["Authorization"] == "Basic " + b64encode(b"AC1:only-for-tests").decode()
    assert (first.form["From"], first.form["To"]) == ("+447700900000", MOBILE)
    assert [request.form["Body"] for request in twilio.requests] == parts
    states = []
    for part, status in [(1, "delivered"), (1, "delivered"), (0, "sent"), (0, "delivered")]:
        client.post(twilio.requests[part].form["StatusCallback"], {"MessageStatus": status})
        states.append(Delivery.objects.get().state)
    assert states == [State.SENT] * 3 + [State.DELIVERED]
    assert delivery.log.count() == 3


@pytest.mark.parametrize(
    ("method", "report", "problem"),
    [
        ("post", {"MessageStatus": "failed", "ErrorCode": "30003"}, "Part 2: failed (30003)"),
        ("get", {"kannel": "2", "text": "stat:\nEXPIRED"}, "Part 2: undelivered (stat: EXPIRED)"),
        ("get", {"kannel": "16"}, "Part 2: rejected"),
    ],
)
def test_one_lost_part_fails_the_delivery(
    twilio, registry, settings, client, method, report, problem
):
    delivery, _ = broadcast(registry, settings, twilio.url)

    getattr(client, method)(report_path(delivery.reference, 1), report)
    client.get(report_path(delivery.reference, 0), {"kannel": "1"})

    assert Delivery.objects.values_list("state", "problem").get() == (State.FAILED, problem)


def test_a_report_needs_its_own_signature_and_a_status(twilio, registry, settings, client):
    delivery, _ = broadcast(registry, settings, twilio.url)
    path = report_path(delivery.reference, 0)

    assert client.get(path.replace("-0.", "-1."), {"kannel": "2"}).status_code == 404
    assert client.get(report_path(uuid.uuid4(), 0), {"kannel": "2"}).status_code == 404
    assert client.get(path).status_code == 400
    assert Delivery.objects.get().state == State.SENT


@pytest.mark.parametrize(
    ("answer", "error", "words"),
    [
        ((400, {"code": 21211, "message": "Invalid To"}), PermanentError, "21211 Invalid To"),
        ((401, {"code": 20003, "message": f"Not {PASSWORD}"}), SettingsError, "Not ***"),
        ((429, {"code": 20429, "message": "Slow down"}), TemporaryError, "Slow down"),
        ((503, "Away"), TemporaryError, "503"),
        ((200, "A sign-in page"), TemporaryError, "names no message"),
        ((201, {"sid": "SM1", "status": "failed"}), TemporaryError, "could not send"),
        ((307, ""), SettingsError, "redirects"),
        (DROP, TemporaryError, "disconnected"),
        (HANG, TemporaryError, "did not answer within 1 s"),
    ],
)
def test_a_failure_names_its_part_and_cause_but_no_password(twilio, caplog, answer, error, words):
    caplog.set_level(logging.DEBUG)
    twilio.answers = [None, answer]

    with pytest.raises(error, match=r"^Part 2 of 3: ") as caught:
        send(sms, twilio.url + "&timeout=1", parcel(MOBILE, "ONE", "TWO", "THREE"))

    assert caught.type is error
    assert words in str(caught.value)
    assert PASSWORD not in str(caught.value) + caplog.text
    assert len(twilio.requests) == 2


def test_some_other_web_server_is_not_taken_for_a_gateway(twilio):
    with pytest.raises(SettingsError, match="Kannel answered 201"):
        send(sms, twilio.url.replace("twilio", "kannel"), parcel(MOBILE))
    twilio.answers = [(200, "Welcome")]
    with pytest.raises(SettingsError, match="does not answer like"):
        check(sms, twilio.url)


def test_a_gateway_that_is_away_fails_its_check():
    with pytest.raises(TemporaryError, match="refused"):
        check(sms, f"kannel+http://portal:{PASSWORD}@127.0.0.1:{free_port()}")


def test_proxies_in_the_environment_are_ignored(twilio, monkeypatch):
    with twilio_style() as proxy:
        monkeypatch.setenv("ALL_PROXY", "http://" + proxy.url.partition("@")[2].partition("?")[0])
        monkeypatch.setenv("NO_PROXY", "")
        check(sms, twilio.url)

    assert (len(twilio.requests), proxy.requests) == (1, [])


def test_the_gateways_certificate_is_checked(tmp_path):
    context, authority = certificate(tmp_path)
    with twilio_style(context) as peer:
        with pytest.raises(TemporaryError, match="certificate verify failed"):
            send(sms, peer.url, parcel(MOBILE))
        assert send(sms, f"{peer.url}&ca={authority}", parcel(MOBILE)).detail == "SM0 queued"


@pytest.mark.parametrize(
    "item",
    [parcel(f"{MOBILE} {BARRED}"), parcel(MOBILE, "FINE", "A" * 161), parcel(MOBILE, "ş" * 71)],
)
def test_what_is_not_one_number_and_whole_messages_is_never_handed_over(twilio, item):
    with pytest.raises(PermanentError):
        send(sms, twilio.url, item)

    assert twilio.requests == []


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("http://a:b@127.0.0.1", "must start with kannel"),
        ("kannel+http://127.0.0.1", "user name and a password"),
        ("kannel+http://a:b@", "names no host"),
        ("kannel+http://a:b%0Ac@127.0.0.1", "plain ASCII"),
        ("kannel+http://a:b@127.0.0.1?reports=no", "“reports”"),
        ("twilio+https://a:b@127.0.0.1", "“from” or “service”"),
        ("twilio+https://a:b@127.0.0.1?from=A&ca=missing.pem", "“ca”"),
    ],
)
def test_a_wrong_url_is_explained(url, words):
    with pytest.raises(SettingsError, match=words):
        sms.transport(url)


def test_the_demos_gateway_keeps_each_part_and_reports_it(portal, registry, settings, tmp_path):
    url = demo_gateway.start(tmp_path)
    check(sms, url)

    _, parts = broadcast(registry, settings, url)

    wait_until(Delivery.objects.filter(state=State.DELIVERED).exists)
    kept = [json.loads(path.read_text()) for path in sorted(tmp_path.iterdir())]
    assert kept == [{"to": MOBILE, "text": part} for part in parts]
