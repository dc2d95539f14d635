from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from io import BytesIO
from threading import Barrier

import openpyxl
import pytest
from django.db import connection
from django.test import Client

from bulletins.models import Bulletin
from common import attachments
from common.errors import RuleError
from contacts.models import Address
from dissemination.dispatcher import drain
from dissemination.models import Delivery, Message
from exercises import rescheduling
from exercises.confirmations import confirmations
from exercises.models import CommunicationTest
from exercises.recurring import occurrence
from exercises.scheduling import run_due
from tests.exercises.scenes import addressees, day, letters, planned, statuses

ALL_THREE = ["first_announcement", "contact_list", "second_announcement"]


def test_the_announcements_reach_a_real_mail_server_as_the_manual_asks(registry, relay):
    manual = attachments.store('Εγχειρίδιο "v2".pdf', bytes(range(256)) * 9)
    Address.objects.create(agency=registry.noa, channel="email", value="third@noa.example", rank=3)
    test = planned(
        registry,
        attachments=[manual],
        documents_url="https://docs.example/manual",
        co_chairs=[registry.french],
    )
    for number, expected in [(-29, []), (-28, ALL_THREE[:1]), (-8, ALL_THREE[:1]), (-7, ALL_THREE)]:
        run_due(day(test, number))
        assert letters(test) == expected
    Delivery.objects.update(due_at=test.created_at)

    drain("email")

    [first] = relay.mails_to("greek@people.example")
    [file] = first.iter_attachments()
    assert (file.get_filename(), file.get_content()) == (manual.name, manual.content)
    assert f"Attached: {manual.name}" in first.get_body().get_content()
    assert file.get_content_type() == "application/pdf"
    for fact in ("bulletins@alpha.example", "+442079460000", "ZZZZ", "https://docs.example/manual"):
        assert fact in first.get_body().get_content()

    [listing] = [m for m in relay.mails_to("french@people.example") if "Contact" in m["Subject"]]
    [table] = listing.iter_attachments()
    cells = {
        c for row in openpyxl.load_workbook(BytesIO(table.get_content())).active.values for c in row
    }
    assert {"duty@noa.example", "standby@noa.example", "duty@gsi.example"} <= cells
    assert "third@noa.example" not in cells
    assert relay.mails_to("third@noa.example") == []

    [second] = relay.mails_to("standby@noa.example")
    assert second["From"].addresses[0].addr_spec == "bulletins@alpha.example"
    Client().post(second.get_content().split()[-1])
    test.refresh_from_db()
    assert [row.agency for row in confirmations(test) if row.confirmed_at] == [registry.noa]
    assert statuses(test, registry.greek, day(test, -6))["confirmation"] == "done"


def test_after_downtime_what_still_matters_is_sent_late_and_once(registry):
    test = planned(registry)

    run_due(day(test, -2))
    run_due(day(test, -2))

    assert letters(test) == ALL_THREE
    assert "The notice is short" in test.letters.first().message.text
    assert statuses(test, registry.operator, day(test, -2))["first_announcement"] == "late"


def test_after_downtime_nothing_is_sent_for_a_test_that_is_past(registry):
    test = planned(registry)
    routine = planned(registry, kind="routine", launches_itself=True, scheduled_at=day(test, 0))

    run_due(day(test, 0, minutes=16))
    run_due(day(test, 2))

    assert not Message.objects.exists()
    found = statuses(routine, registry.operator, day(test, 2))
    assert (found["first_announcement"], found["test"]) == ("missed", "missed")


@pytest.mark.django_db(transaction=True)
def test_two_schedulers_at_once_do_each_thing_once(registry):
    test = planned(registry)
    now = day(test, -7)
    planned(
        registry,
        kind="routine",
        is_announced=False,
        launches_itself=True,
        repeat="monthly",
        scheduled_at=now,
    )
    together = Barrier(2)

    def scheduler(_):
        together.wait()
        run_due(now)
        connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(scheduler, range(2)))

    assert letters(test) == ALL_THREE
    assert (Bulletin.objects.count(), CommunicationTest.objects.count()) == (1, 3)


def test_a_test_launches_itself_only_at_its_time_and_for_a_serving_operator(registry):
    test = planned(registry, kind="routine", is_announced=False, launches_itself=True)
    waiting = planned(registry, kind="routine", is_announced=False, scheduled_at=day(test, 0))
    orphan = planned(registry, kind="routine", is_announced=False, launches_itself=True)
    registry.colleague.is_active = False
    registry.colleague.save()
    CommunicationTest.objects.filter(pk=orphan.pk).update(launcher=registry.colleague)

    run_due(day(test, 0, seconds=-1))
    assert not Message.objects.exists()
    run_due(day(test, 0, minutes=14))

    assert list(CommunicationTest.objects.held()) == [test]
    assert waiting.state(day(test, 0, minutes=14)) == "due"


def test_moving_tells_those_who_knew_and_announces_again_when_due(registry):
    test = planned(registry)
    rescheduling.move(test, registry.operator, day(test, 1), day(test, -30))
    assert letters(test) == []
    now = day(test, -5)
    run_due(now)
    told = set(Delivery.objects.values_list("address", flat=True))

    rescheduling.move(test, registry.secretariat, day(test, 14), now, "A holiday")
    rescheduling.move(test, registry.secretariat, test.scheduled_at, now)

    assert letters(test) == [*ALL_THREE, "moved"]
    assert addressees(test.letters.last().message) == sorted(told)
    assert "A holiday" in test.letters.last().message.text
    assert statuses(test, registry.operator, now)["list_frozen"] == "open"
    Address.objects.create(agency=registry.gsi, channel="email", value="new@gsi.example", rank=2)
    run_due(day(test, -7))
    assert letters(test) == [*ALL_THREE, "moved", *ALL_THREE[1:]]
    assert "new@gsi.example" in addressees(test.letters.last().message)


def test_cancelling_tells_those_who_knew_and_stops_the_rest(registry):
    test = planned(registry)
    run_due(day(test, -28))

    rescheduling.cancel(test, registry.operator, day(test, -20))
    run_due(day(test, -7))

    first, cancellation = test.letters.all()
    assert cancellation.message.subject.startswith("Cancelled")
    assert addressees(cancellation.message) == addressees(first.message)
    with pytest.raises(RuleError, match="already cancelled"):
        rescheduling.move(test, registry.operator, day(test, 7), day(test, -20))


def test_a_series_keeps_its_dates_skips_downtime_and_can_be_ended(registry):
    test = planned(registry, kind="routine", is_announced=False, repeat="weekly")
    start = test.scheduled_at
    rescheduling.move(test, registry.operator, day(test, -2), test.created_at)

    run_due(test.scheduled_at)
    run_due(start + timedelta(days=24))
    run_due(start + timedelta(days=24))
    last = CommunicationTest.objects.last()
    rescheduling.cancel(last, registry.operator, day(last, -1), ends_series=True)
    run_due(day(last, 1))

    assert [(t.scheduled_at - start).days for t in CommunicationTest.objects.all()] == [-2, 7, 28]


def test_a_monthly_series_on_the_31st_returns_to_it():
    start = datetime(2027, 12, 31, 11, tzinfo=UTC)

    dates = [f"{occurrence(start, 'monthly', turn):%Y-%m-%d}" for turn in (1, 2, 3)]

    assert dates == ["2028-01-31", "2028-02-29", "2028-03-31"]
