import pytest
from django.utils import timezone

from bulletins import events
from bulletins.models import Bulletin
from common.errors import RuleError
from common.modes import Mode
from contacts.models import Address, Agency
from dissemination.acknowledging import acknowledge
from dissemination.dispatcher import drain
from exercises import launching, recipients, small_scale
from exercises.models import CommunicationTest
from exercises.scheduling import run_due
from exercises.time_stamps import time_stamps
from tests.bulletins.scenes import alert, issue_next
from tests.exercises.scenes import addressees, day, launched, planned


def test_the_time_stamps_come_from_the_ledger_and_the_acknowledgements(
    registry, relay, settings, tmp_path
):
    settings.CHANNELS = {**settings.CHANNELS, "gts": tmp_path.as_uri()}
    Agency.objects.filter(pk=registry.noa.pk).update(has_gts=True)
    relay.refusals["duty@gsi.example"] = "550 No such mailbox"
    test = launched(registry)
    drain("email")
    assert time_stamps(test).tse is None

    drain("gts")
    read = acknowledge(test.bulletin.message, registry.greek)

    stamps = time_stamps(test)
    assert stamps.ts0 < stamps.ts1["email"] < stamps.ts1["gts"] < stamps.tse
    assert stamps.ts2 == {registry.noa.pk: read.created_at}
    assert [(each.copies, each.failed) for each in stamps.channels] == [(4, 1), (1, 0)]
    assert recipients.frozen(test).get(channel="gts").participant.agency == registry.noa


def test_only_a_test_on_the_calendar_asks_for_the_questionnaire(registry):
    check_of_links = issue_next(events.open_test(registry.operator), registry.operator)

    assert "FILL THE EVALUATION QUESTIONNAIRE" in launched(registry).bulletin.text
    assert "QUESTIONNAIRE" not in check_of_links.text


def test_launching_twice_sends_once(registry):
    test = planned(registry, scheduled_at=timezone.now())
    in_another_tab = CommunicationTest.objects.get()

    launching.launch(test, registry.operator)
    launching.launch(in_another_tab, registry.colleague)

    assert in_another_tab.ts0 == test.ts0
    assert Bulletin.objects.get().event.mode == Mode.TEST


def test_the_message_goes_to_the_frozen_list_less_what_was_withdrawn(registry):
    test = planned(registry, scheduled_at=timezone.now())
    recipients.freeze(test, timezone.now())
    Address.objects.create(agency=registry.cenalt, channel="email", value="late@cenalt.example")
    registry.gsi.addresses.all().delete()

    launching.launch(test, registry.operator)

    expected = ["duty@cenalt.example", "duty@noa.example", "standby@noa.example"]
    assert addressees(test.bulletin.message) == expected
    assert sorted(recipients.frozen(test).values_list("value", flat=True)) == expected
    assert test.participants.count() == 2


def test_a_test_is_refused_far_from_its_time_and_during_a_live_alert(registry):
    test = planned(registry, kind="routine", is_announced=False, launches_itself=True)
    for moment in (day(test, -1), day(test, 1)):
        with pytest.raises(RuleError, match="move its date"):
            launching.launch(test, registry.operator, moment)
    alert(registry)

    run_due(day(test, 0))

    with pytest.raises(RuleError, match="live alert is in force"):
        launching.launch(test, registry.operator, day(test, 0))
    assert not CommunicationTest.objects.held().exists()


def test_a_small_test_is_proposed_from_failures_and_announced_to_all_who_took_part(registry, relay):
    relay.refusals["duty@gsi.example"] = "550 No such mailbox"
    earlier = launched(registry)
    drain("email")
    for user in (registry.greek, registry.contact):
        acknowledge(earlier.bulletin.message, user)

    proposal = small_scale.propose(earlier, day(earlier, 8))
    test = planned(
        registry,
        kind="small",
        follows=earlier,
        channels=proposal.channels,
        agencies=proposal.agencies,
    )
    run_due(day(test, -10))
    launching.launch(test, registry.operator, day(test, 0))

    assert [(each.agency, each.reason) for each in proposal.troubles] == [
        (registry.cenalt, "No reply"),
        (registry.gsi, "Delivery failed"),
    ]
    announcement = test.letters.get().message
    assert "greek@people.example" in addressees(announcement)
    assert "- GSI (Ireland)" in announcement.text
    assert "NOA" not in announcement.text
    assert addressees(test.bulletin.message) == ["duty@cenalt.example", "duty@gsi.example"]


def test_the_evaluation_can_add_reported_non_receptions(registry):
    def reported(test, **kwargs):
        return [(registry.noa.pk, "fax")]

    small_scale.non_receptions_wanted.connect(reported)
    try:
        troubles = small_scale.propose(launched(registry), timezone.now()).troubles
    finally:
        small_scale.non_receptions_wanted.disconnect(reported)

    assert small_scale.Trouble(registry.noa, "fax", "Reported as not received") in troubles
