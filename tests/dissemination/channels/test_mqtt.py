import hashlib
import json
import socket
from base64 import b64decode
from uuid import uuid4

import pytest
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st
from jsonschema import Draft202012Validator, FormatChecker

from common.modes import Mode
from contacts.models import Provider
from dissemination.channels.contract import Parcel, PermanentError, SettingsError, TemporaryError
from dissemination.channels.mqtt import transport
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from tests.bulletins.cap.scenes import every_kind
from tests.bulletins.scenes import alert
from tests.dissemination.channels import mosquitto
from tests.dissemination.scenes import SENDER
from tests.reference import reference_file


@pytest.fixture(scope="module")
def broker(tmp_path_factory):
    with mosquitto.running(tmp_path_factory.mktemp("mosquitto")) as running:
        yield running


@pytest.fixture
def next_message(broker):
    with mosquitto.subscription(broker) as wait:
        yield wait


def parcel(text="HELLO", address="xx-alpha", mode=Mode.LIVE):
    return Parcel(
        reference=uuid4(),
        serial=1,
        mode=mode,
        sender=SENDER,
        address=address,
        subject=text,
        parts=(json.dumps({"properties": {"title": text}}),),
        created_at=timezone.now(),
    )


def test_an_issued_bulletin_is_announced_once_over_tls_with_a_link_to_its_cap(
    registry, settings, broker, next_message, client
):
    settings.CHANNELS = {"mqtt": broker.tls_url}
    alert(registry)
    drain("mqtt")
    message, delivery = next_message(), Delivery.objects.get()
    notification = json.loads(message.payload)
    (link,) = notification["links"]
    document = client.get(link["href"]).content

    assert delivery.state == State.SENT
    assert message.topic == "origin/a/wis2/xx-alpha/data/core/weather/advisories-warnings"
    assert message.qos == 1
    assert notification["id"] == str(delivery.reference)
    assert notification["geometry"]["coordinates"] == [26.78, 37.9]
    assert (link["rel"], link["length"]) == ("canonical", len(document))
    integrity = notification["properties"]["integrity"]
    assert b64decode(integrity["value"]) == hashlib.new(integrity["method"], document).digest()


def test_every_kind_and_mode_is_valid_under_wmos_schema(registry, settings, broker, next_message):
    schema = reference_file("samples/wis2/wis2-notification-message-bundled.json").read_text()
    validator = Draft202012Validator(json.loads(schema), format_checker=FormatChecker())
    options = "metadata_id=urn:x:{centre}&test_topic=origin/trial"
    settings.CHANNELS = {**settings.CHANNELS, "mqtt": f"{broker.url}?{options}"}
    bulletins = [bulletin for mode in Mode for bulletin in every_kind(registry, mode)]
    drain("mqtt")

    for _ in bulletins:
        notification = json.loads(next_message().payload)
        validator.validate(notification)
        assert notification["properties"]["metadata_id"] == "urn:x:xx-alpha"


def test_an_exercise_stays_off_the_public_topic(registry, settings, broker):
    settings.CHANNELS = {**settings.CHANNELS, "mqtt": broker.url}

    assert not alert(registry, Mode.EXERCISE).message.deliveries.filter(channel="mqtt").exists()


def test_a_provider_with_no_centre_identifier_is_not_on_wis2(registry, settings, broker):
    settings.CHANNELS = {**settings.CHANNELS, "mqtt": broker.url}
    Provider.objects.update(wis2_centre="")
    registry.operator.provider.refresh_from_db()

    assert not alert(registry).message.deliveries.filter(channel="mqtt").exists()


def test_topics_are_configurable_and_a_check_publishes_nothing(broker, next_message):
    channel = transport(f"{broker.url}?topic=origin/{{centre}}/live&test_topic=origin/trial")
    channel.check()
    for mode in Mode:
        channel.send(parcel(mode=mode))

    topics = [next_message().topic for _ in Mode]
    assert topics == ["origin/xx-alpha/live", "origin/trial", "origin/trial"]


def test_users_text_stays_text_and_never_steers_the_topic(broker, next_message):
    channel = transport(broker.url)

    @given(st.text(max_size=50), st.sampled_from("/#+\0\n"))
    def check(text, mark):
        channel.send(parcel(text))
        assert json.loads(next_message().payload)["properties"]["title"] == text
        with pytest.raises(PermanentError, match="not a WIS2 centre"):
            channel.send(parcel(address=f"xx-alpha{mark}{text}"))

    check()


def test_an_oversized_notification_fails_for_good(broker):
    with pytest.raises(PermanentError, match="8,192 bytes"):
        transport(broker.url).send(parcel("x" * 8192))


def test_a_topic_that_the_broker_forbids_is_not_counted_as_sent(broker):
    with pytest.raises(SettingsError, match="refused the topic forbidden: Not authorized"):
        transport(f"{broker.url}?topic=forbidden").send(parcel())


def test_a_wrong_password_is_named_but_not_shown(broker):
    with pytest.raises(SettingsError, match="refused the sign-in") as raised:
        transport(broker.url.replace(mosquitto.PASSWORD, "mistyped")).check()
    assert "mistyped" not in str(raised.value)


def test_an_unknown_certificate_is_refused(broker):
    with pytest.raises(TemporaryError, match="certificate verify failed"):
        transport(broker.tls_url.partition("?")[0]).check()


@pytest.mark.parametrize(
    ("scheme", "listens", "cause"),
    [("mqtt", False, "refused"), ("mqtt", True, "within 1 s"), ("mqtts", True, "within 1 s")],
)
def test_a_broker_that_is_down_or_silent_is_tried_again(scheme, listens, cause):
    with socket.socket() as peer:
        peer.bind(("127.0.0.1", 0))
        if listens:
            peer.listen()
        with pytest.raises(TemporaryError, match=cause):
            transport(f"{scheme}://127.0.0.1:{peer.getsockname()[1]}?timeout=1").send(parcel())


@pytest.mark.parametrize("url", ["mqtt://", "mqtt://b.example?topic=a/+", "http://b.example"])
def test_wrong_settings_are_refused_before_any_connection(url):
    with pytest.raises(SettingsError):
        transport(url)
