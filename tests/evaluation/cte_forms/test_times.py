from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from common.errors import InputError
from contacts.models import ChangeRequest
from dissemination import acknowledging
from evaluation.cte_forms.answers import agency_reports
from evaluation.cte_forms.submitting import answer_as_prefilled
from evaluation.questionnaires import fields
from evaluation.questionnaires.sheets import draft_sheet
from evaluation.reports.cte.subject import write
from tests.evaluation.cte_forms.scenes import answer_of, delivery_to
from tests.evaluation.questionnaires.scenes import Page
from tests.evaluation.reports.scenes import held, words

SENT = datetime(2026, 3, 2, 10, tzinfo=UTC)
NOW = SENT + timedelta(hours=5)
FIRST = "receptions.001."


@pytest.fixture
def test(registry):
    with time_machine.travel(SENT, tick=False) as clock:
        test = held(registry)
        clock.move_to(NOW)
        yield test


@pytest.fixture
def answer(registry, test):
    return answer_of(test, registry.noa)


@pytest.mark.parametrize("column", ["received_at", "read_at"])
def test_a_time_in_the_future_is_refused(registry, test, answer, column):
    page = Page(answer).type({FIRST + column: "2026-03-12 10:01"}).press("Submit")

    assert "is in the future" in page.text
    assert "Keep 2026" not in page.text
    with pytest.raises(InputError, match="is in the future"):
        answer_as_prefilled(test, registry.noa, None, NOW)


def test_a_very_late_time_is_queried_and_once_kept_counts_and_is_an_issue(registry, test, answer):
    page = Page(answer).type({FIRST + "received_at": "11:40"}).press("Submit")
    assert "Are the date and the hour right?" in page.text

    page.press("Keep 11:40").press("Submit")

    assert agency_reports(test)[0].receptions[0].doubt == ""
    assert "1 message arrived more than 1 h after" in words(write(test, registry.operator, NOW))


def test_an_acknowledgement_is_not_put_on_a_copy_that_came_after_it(registry, test):
    with time_machine.travel(SENT + timedelta(seconds=30), tick=False):
        acknowledging.acknowledge(test.bulletin.message, registry.greek)
    later = {"duty@noa.example": {"received_at": SENT + timedelta(seconds=90)}}

    answer = answer_as_prefilled(test, registry.noa, None, NOW, receptions=later)

    assert FIRST + "read_at" not in answer.given


def test_an_address_no_longer_in_use_can_be_replaced(answer):
    changed = {FIRST + "in_use": "no", FIRST + "right_address": "new@noa.example"}

    Page(answer).type(changed).press("Submit")

    assert ChangeRequest.objects.get().after["methods"][0]["address"] == "new@noa.example"


def test_addresses_come_in_the_usual_order_and_only_the_first_asks_for_the_reading(test, answer):
    listed = test.participants.get(agency=answer.agency).addresses
    for channel in ("webhook", "sms", "gts", "fax"):
        listed.create(channel=channel, value="x", rank=1)

    rows = fields.panels(draft_sheet(answer))[0].fields[0].rows

    assert [row.facts[0].text for row in rows] == ["email", "email", "fax", "gts", "sms", "webhook"]
    asks = [any(each.slot.question.key == "read_at" for each in row.fields) for row in rows]
    assert asks == [True] + [False] * 5


def test_sent_is_when_the_successful_attempt_began_as_in_the_report(test, answer):
    delivery = delivery_to(test, "duty@noa.example")
    delivery.sent_at += timedelta(seconds=44)
    delivery.save()

    assert "Sent at 10:00:00 UTC" in Page(answer).text
