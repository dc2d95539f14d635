"""WIS2: one notification per message, published to the centre's MQTT broker."""

import json
import re

from common.modes import Mode
from dissemination.channels.contract import (
    Parcel,
    PermanentError,
    Receipt,
    SettingsError,
    Transport,
)
from dissemination.channels.mqtt.broker import PORTS, Broker
from dissemination.channels.urls import ChannelUrl

OPTIONS = ["topic", "test_topic", "metadata_id", "timeout", "ca"]
CENTRE = "{centre}"
TOPIC = f"origin/a/wis2/{CENTRE}/data/core/weather/advisories-warnings"
MOST_BYTES = 8192


class Wis2Transport(Transport):
    concurrency = 4

    def __init__(self, url: ChannelUrl) -> None:
        self.broker = Broker(url)
        self.topic = _topic(url, "topic", TOPIC)
        self.test_topic = _topic(url, "test_topic", self.topic)
        self.metadata_id = url.options.get("metadata_id", "")

    def send(self, parcel: Parcel) -> Receipt:
        if not re.fullmatch(r"[a-z0-9-]+", parcel.address):
            raise PermanentError(f"“{parcel.address}” is not a WIS2 centre identifier.")
        pattern = self.topic if parcel.mode == Mode.LIVE else self.test_topic
        topic = pattern.replace(CENTRE, parcel.address)
        return Receipt(self.broker.publish(topic, self._payload(parcel)))

    def check(self) -> None:
        self.broker.check()

    def _payload(self, parcel: Parcel) -> bytes:
        try:
            # WIS2's Global Brokers drop a notification whose id they have seen.
            notification = json.loads(parcel.parts[0]) | {"id": str(parcel.reference)}
            if self.metadata_id:
                record = self.metadata_id.replace(CENTRE, parcel.address)
                notification["properties"]["metadata_id"] = record
        except (ValueError, TypeError, KeyError):
            raise PermanentError("The message is not a WIS2 notification.") from None
        payload = json.dumps(notification, separators=(",", ":")).encode()
        if len(payload) > MOST_BYTES:
            raise PermanentError(f"WIS2 takes {MOST_BYTES:,} bytes, and this is {len(payload):,}.")
        return payload


def _topic(url: ChannelUrl, option: str, default: str) -> str:
    topic = url.options.get(option, default)
    if not topic.isprintable() or re.search(r"[+#{} ]", topic.replace(CENTRE, "")):
        raise SettingsError(
            f"The option “{option}” may hold no wildcard or space, and no braces but {CENTRE}."
        )
    return topic


def has_test_topic(url: str) -> bool:
    try:
        return "test_topic" in ChannelUrl.parse(url, schemes=PORTS, options=OPTIONS).options
    except SettingsError:
        return False


def transport(url: str) -> Transport:
    return Wis2Transport(ChannelUrl.parse(url, schemes=PORTS, options=OPTIONS))
