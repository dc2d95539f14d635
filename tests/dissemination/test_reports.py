from uuid import uuid4

import pytest

from dissemination.models import Message, State
from dissemination.reports import record_report
from dissemination.resending import resend
from tests.dissemination.scenes import queue


@pytest.fixture
def delivery(registry):
    message = queue(registry, ["+447700900001"], channel="sms")
    Message.objects.update(renditions={"sms": ["ONE", "TWO"]})
    message.deliveries.update(state=State.SENT)
    return message.deliveries.get()


def report(delivery, part, *, delivered=True):
    return record_report(delivery.reference, delivered=delivered, detail="Said so", part=part).state


def test_a_message_is_delivered_once_every_part_is(delivery):
    assert [report(delivery, part) for part in (1, 1, 0)] == ["sent", "sent", "delivered"]
    assert delivery.log.count() == 2


def test_one_lost_part_fails_it(delivery):
    assert [report(delivery, 0, delivered=False), report(delivery, 1)] == ["failed", "failed"]


def test_reports_from_before_a_resend_do_not_count(registry, delivery):
    report(delivery, 0)
    resend(delivery, registry.operator)

    assert report(delivery, 1) == "queued"


def test_a_report_on_an_unknown_delivery_is_told_apart(db):
    assert record_report(uuid4(), delivered=True, detail="") is None
