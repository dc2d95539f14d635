from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
import time_machine
from django.db import connection
from django.utils import timezone

from bulletins import drafting, events, evidence, issuing
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Bulletin, Event
from common.errors import InputError, RuleError
from common.modes import Mode
from contacts.models import Address, Subscription
from dissemination.models import Delivery, Message
from tests.bulletins.scenes import add_reading, alert, issue_next, open_samos, samos
from tests.fixtures.registry import page_client


def addresses(bulletin):
    return [delivery.address for delivery in bulletin.message.deliveries.order_by("pk")]


def test_issue_numbers_the_bulletin_and_queues_one_delivery_per_address(registry):
    bulletin = alert(registry)

    assert bulletin.number == 1
    assert bulletin.text.startswith("TSUNAMI MESSAGE NUMBER 001\nNEAM ALPHA TSUNAMI WATCH PROVIDER")
    assert "GREECE - KARLOVASI" in bulletin.text
    assert set(Delivery.objects.values_list("state", flat=True)) == {"queued"}
    # Primary addresses first, and among them the countries under watch, the nearest in time first.
    assert addresses(bulletin) == [
        "duty@noa.example",
        "duty@cenalt.example",
        "duty@gsi.example",
        "standby@noa.example",
    ]


def test_the_preview_is_what_is_sent(registry):
    with time_machine.travel(timezone.now(), tick=False):
        draft = drafting.draft(open_samos(registry), registry.operator)
        preview = draft.text
        issuing.issue(draft, registry.operator, confirm="live")

    assert Message.objects.get().renditions["email"] == [preview]


def test_issuing_twice_sends_once(registry):
    bulletin = alert(registry)

    again = issuing.issue(Bulletin.objects.get(pk=bulletin.pk), registry.colleague, confirm="live")

    assert (again.number, again.issued_by) == (1, registry.operator)
    assert Message.objects.count() == 1


def test_confirming_the_wrong_mode_sends_nothing(registry):
    draft = drafting.draft(open_samos(registry), registry.operator)

    with pytest.raises(InputError, match="mode is live"):
        issuing.issue(draft, registry.operator, confirm="exercise")

    assert not Message.objects.exists()


@pytest.mark.parametrize(
    "change",
    [
        issue_next,
        add_reading,
        lambda event, user: events.revise(event, user, samos(magnitude=6.9)),
        lambda event, user: evidence.override(
            event, user, areas=["FR:mediterranean"], level=Level.ADVISORY, reason="Far away"
        ),
    ],
    ids=["another bulletin", "a reading", "a revision", "an override"],
)
def test_a_draft_goes_stale_when_its_event_changes(registry, change):
    event = open_samos(registry)
    draft = drafting.draft(event, registry.operator)
    change(Event.objects.get(pk=event.pk), registry.colleague)

    with pytest.raises(RuleError, match="changed since this draft"):
        issuing.issue(draft, registry.operator, confirm="live")

    assert Bulletin.objects.get(pk=draft.pk).number is None


@pytest.mark.django_db(transaction=True)
def test_operators_who_race_get_one_message_for_each_number_and_no_gap(registry):
    event = open_samos(registry)
    users = [registry.operator, registry.colleague]
    start = Barrier(6)

    def click(pk):
        try:
            bulletin = Bulletin.objects.get(pk=pk)
            start.wait()
            return issuing.issue(bulletin, bulletin.drafted_by, confirm="live").number
        except RuleError:
            return None
        finally:
            connection.close()

    for number in (1, 2, 3):
        drafts = [drafting.draft(event, user).pk for user in users]
        with ThreadPoolExecutor(6) as pool:
            answers = list(pool.map(click, drafts * 3))
        assert answers.count(number) == answers.count(None) == 3

    assert [bulletin.number for bulletin in event.bulletins.issued()] == [1, 2, 3]
    assert Message.objects.count() == 3


def test_a_failed_issue_uses_up_no_number(registry):
    event = open_samos(registry)
    mailboxes = list(Address.objects.all())
    Address.objects.all().delete()
    with pytest.raises(RuleError, match="Nobody would receive"):
        issue_next(event, registry.operator)
    Address.objects.bulk_create(mailboxes)

    assert issue_next(event, registry.operator).number == 1


def test_what_is_issued_cannot_be_edited_or_deleted(registry):
    bulletin = alert(registry)

    for row in (bulletin, bulletin.message, bulletin.event, bulletin.revision):
        with pytest.raises(RuleError, match="cannot be changed"):
            row.save()
        with pytest.raises(RuleError, match="cannot be deleted"):
            row.delete()


def test_a_later_change_of_the_registry_leaves_the_recipient_list_alone(registry):
    bulletin = alert(registry)
    before = addresses(bulletin)

    registry.noa.addresses.all().delete()

    assert addresses(bulletin) == before


def test_an_agency_that_unsubscribes_under_alert_still_hears_the_end(registry):
    event = alert(registry).event
    Subscription.objects.filter(agency=registry.noa).delete()

    assert "duty@noa.example" in addresses(issue_next(event, registry.operator, Kind.END))
    assert "duty@noa.example" not in addresses(alert(registry))


def test_a_retraction_withdraws_the_latest_message_and_lifts_its_alert(registry):
    event = alert(registry).event

    retraction = issue_next(event, registry.operator, Kind.RETRACTION)

    assert (retraction.number, retraction.content.retracts) == (2, 1)
    assert "TSUNAMI WATCH CANCELLATION" in retraction.text
    assert not Event.objects.under_alert().exists()


def test_a_retraction_has_the_revision_of_what_it_says(registry):
    event, user = alert(registry).event, registry.operator
    events.revise(event, user, samos(magnitude=8.0))
    issue_next(event, user)

    for retracts, magnitude in [(2, 7), (3, 8), (1, 7), (5, 8), (1, 7)]:
        retraction = issue_next(event, user, Kind.RETRACTION, retracts=retracts)
        assert retraction.revision.assessment.earthquake == retraction.content.earthquake
        assert retraction.content.earthquake.magnitude == magnitude


def test_a_communication_test_names_the_subscribers_and_the_reply_address(registry):
    test = issue_next(events.open_test(registry.operator), registry.operator)

    assert "THIS TEST APPLIES TO FRANCE ... GREECE ... IRELAND" in test.text
    assert "WATCH@ALPHA.EXAMPLE" in test.text


class TestSecondPerson:
    @pytest.fixture(autouse=True)
    def _required(self, registry):
        registry.provider.needs_second_person = True
        registry.provider.save()

    def test_one_operator_alone_sends_nothing_however_often_they_confirm(self, registry):
        draft = alert(registry)
        issuing.issue(draft, registry.operator, confirm="live", alone_reason="  ")

        assert draft.state == Bulletin.State.AWAITING
        assert list(Bulletin.objects.awaiting_second_person()) == [draft]
        assert not Message.objects.exists()

    def test_a_colleague_completes_it(self, registry):
        bulletin = issuing.issue(alert(registry), registry.colleague, confirm="live")

        assert bulletin.number == 1
        assert (bulletin.endorsed_by, bulletin.issued_by) == (registry.operator, registry.colleague)

    def test_two_who_each_confirm_their_own_draft_send_one_message(self, registry):
        first = alert(registry)
        draft = drafting.draft(first.event, registry.colleague)
        page = page_client(registry.colleague).get(draft.get_absolute_url())

        issuing.issue(draft, registry.colleague, confirm="live")

        assert "You are the second person" in page.text
        sent = Message.objects.get().bulletin
        assert (sent.endorsed_by, sent.issued_by) == (registry.operator, registry.colleague)
        assert not Bulletin.objects.awaiting_second_person().exists()

    def test_ones_own_draft_an_older_one_or_another_kind_is_no_second_person(self, registry):
        event = issuing.issue(alert(registry), registry.colleague, confirm="live").event
        issue_next(event, registry.colleague, Kind.ONGOING)
        add_reading(event, registry.colleague, shows_tsunami=False)
        evidence.withdraw_reading(event.readings.get(), registry.colleague)

        issue_next(event, registry.operator, Kind.ONGOING)
        issue_next(event, registry.operator, Kind.ONGOING)
        issue_next(event, registry.colleague, Kind.CANCELLATION)

        assert Message.objects.count() == 1

    def test_a_lone_operator_proceeds_with_a_recorded_reason(self, registry):
        draft = drafting.draft(open_samos(registry), registry.operator)

        issuing.issue(draft, registry.operator, confirm="live", alone_reason="Nobody answers")

        assert Bulletin.objects.get(number=1).alone_reason == "Nobody answers"

    def test_an_exercise_needs_no_second_person(self, registry):
        assert alert(registry, Mode.EXERCISE).number == 1
