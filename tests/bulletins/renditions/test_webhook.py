import json
from datetime import datetime

import pytest
from standardwebhooks import Webhook

from bulletins.cap import writing
from common.modes import Mode
from contacts.models import Address
from dissemination.channels.webhook import secret_for
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from tests.bulletins.cap.scenes import every_kind
from tests.bulletins.scenes import alert
from tests.dissemination.channels.hooks import OPEN, receiving


@pytest.fixture
def hook(registry, settings):
    settings.CHANNELS = {"webhook": OPEN}
    with receiving() as server:
        Address.objects.create(agency=registry.noa, channel="webhook", value=server.url)
        yield server


def test_an_issued_bulletin_arrives_signed_with_links_that_work(registry, hook, client):
    bulletin = alert(registry)
    drain("webhook")
    (request,) = hook.requests
    verifier = Webhook(secret_for(registry.noa.pk, hook.url))
    data = verifier.verify(request.body, dict(request.headers))["data"]
    levels = {area["key"]: area["level"] for area in data["areas"]}
    (nice,) = [arrival for arrival in data["arrivals"] if arrival["name"] == "Nice"]

    assert Delivery.objects.get().state == State.DELIVERED
    assert (data["number"], data["text"]) == (1, bulletin.text)
    assert (levels["GR:mediterranean"], levels["FR:atlantic"]) == ("watch", "information")
    assert f"{datetime.fromisoformat(nice['time']):%H%M}Z" in bulletin.text
    assert client.get(data["cap_url"]).text == bulletin.cap
    client.post(data["acknowledge_url"])
    assert bulletin.message.acknowledgements.get().agency == registry.noa


@pytest.mark.parametrize("mode", Mode)
def test_every_kind_arrives_with_its_mode_in_the_type(registry, hook, mode):
    bulletins = every_kind(registry, mode)
    drain("webhook")
    bodies = [json.loads(request.body) for request in hook.requests]

    assert sorted(body["data"]["kind"] for body in bodies) == sorted(b.kind for b in bulletins)
    assert {body["type"] for body in bodies} == {f"message.{mode}"}


def test_without_cap_it_still_goes_out_and_wis2_announces_nothing(
    registry, hook, settings, monkeypatch
):
    settings.CHANNELS = {**settings.CHANNELS, "mqtt": "mqtt://"}
    monkeypatch.delattr(writing, "write")
    bulletin = alert(registry)
    drain("webhook")

    assert json.loads(hook.requests[0].body)["data"]["cap_url"] is None
    assert bulletin.message.renditions["mqtt"] == []
