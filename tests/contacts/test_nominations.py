from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from common.errors import InputError, RuleError
from common.models import AuditEntry
from contacts import history
from contacts.models import Agency, ChangeRequest, Function, OfficialChannel
from contacts.nominations import collisions, requesting, wording
from contacts.nominations.details import carried_over, details_of
from tests.bulletins.scenes import alert
from tests.contacts.scenes import approve, mail, propose, scan
from tests.notices import notices_to

State = ChangeRequest.State
DUTY, STANDBY, NEW = "duty@noa.example", "standby@noa.example", "watch@noa.example"
SECOND_AGENCY = {"name": "Civil Protection", "acronym": "GSCP", "is_twfp": True}


def greek_recipients(registry):
    deliveries = alert(registry).message.deliveries.filter(agency__country="GR").order_by("pk")
    return [delivery.address for delivery in deliveries]


def test_the_old_addresses_stay_in_use_until_approval(registry):
    request = propose(registry.greek, methods=mail(NEW, DUTY))
    assert greek_recipients(registry) == [DUTY, STANDBY]

    approve(request, registry.secretariat)

    assert greek_recipients(registry) == [NEW, DUTY]
    assert details_of(Agency.objects.get(pk=registry.noa.pk), Function.TWFP) == request.after


def test_a_new_agency_joins_the_list_and_removes_nobody(registry):
    duty = "duty@gscp.example"
    request = propose(registry.greek, new=True, methods=mail(duty), **SECOND_AGENCY)

    approve(request, registry.secretariat)

    assert sorted(greek_recipients(registry)) == [duty, DUTY, STANDBY]


def test_methods_keep_their_order_across_channels_and_are_ranked_within_each(registry):
    fax = {"channel": "fax", "address": "+442079460001"}
    methods = [{"channel": "gts", "address": "LGAT"}, *mail(STANDBY), fax, *mail(DUTY)]

    approve(propose(registry.greek, methods=methods), registry.secretariat)

    assert details_of(registry.noa, Function.TWFP)["methods"] == methods
    assert dict(registry.noa.addresses.values_list("value", "rank")) == {
        "LGAT": 1,
        STANDBY: 1,
        DUTY: 2,
        "+442079460001": 1,
        "+442079460101": 1,
    }


def test_each_form_has_its_own_contact_person(registry):
    requests = [
        propose(registry.greek, Function.TWFP, contact_position="Duty officer"),
        propose(registry.greek, Function.TNC, contact_position="Director"),
    ]
    assert collisions.rivals(requests[0]) == []
    for request in requests:
        approve(request, registry.secretariat)

    positions = dict(registry.noa.contact_people.values_list("function", "position"))
    assert positions == {"twfp": "Duty officer", "tnc": "Director"}


def test_a_providers_own_details_need_no_official_channel_and_its_subscribers_are_told(registry):
    request = propose(registry.operator, Function.PROVIDER, sender_email="alerts@alpha.example")

    requesting.approve(request, registry.secretariat, version=1)

    registry.provider.refresh_from_db()
    assert registry.provider.sender_email == "alerts@alpha.example"
    notice = notices_to(registry.french.email)[-1].text
    assert "Sending address" in notice
    assert f"/registry/providers/{registry.provider.pk}/" in notice


@pytest.mark.parametrize("missing", [{"scan": None}, {"came_through": ""}], ids=str)
def test_a_nomination_needs_its_official_channel_and_scan(registry, missing):
    with pytest.raises(InputError, match="official channel"):
        approve(propose(registry.greek, place="Crete"), registry.secretariat, **missing)


def test_a_nomination_through_the_ioc_focal_point_waits_for_validation(registry):
    request, user = propose(registry.greek, methods=mail(NEW)), registry.secretariat
    approve(request, user, came_through=OfficialChannel.IOC_FOCAL_POINT)
    assert request.state == State.VALIDATING
    assert greek_recipients(registry) == [DUTY, STANDBY]
    with pytest.raises(InputError, match="needs validation"):
        requesting.approve(request, user, version=1, validated_by=OfficialChannel.FOREIGN_MINISTER)

    requesting.approve(
        request, user, version=1, validated_by=OfficialChannel.FOREIGN_MINISTER, validation=scan()
    )

    assert greek_recipients(registry) == [NEW]


def test_a_second_approval_cannot_skip_the_validation_by_naming_another_channel(registry):
    request, user = propose(registry.greek, methods=mail(NEW)), registry.secretariat
    approve(request, user, came_through=OfficialChannel.IOC_FOCAL_POINT)

    with pytest.raises(RuleError, match="awaits validation"):
        approve(request, user, came_through=OfficialChannel.FOREIGN_MINISTER)

    assert greek_recipients(registry) == [DUTY, STANDBY]


def test_two_requests_together_cannot_leave_a_focal_point_without_a_method(registry):
    emptying = propose(registry.contact, Function.TNC, methods=[])
    approve(propose(registry.contact, is_twfp=True), registry.secretariat)

    with pytest.raises(RuleError, match="left with no method"):
        approve(emptying, registry.secretariat)


def test_an_approval_does_not_confirm_the_agencys_other_details(registry):
    approve(propose(registry.greek, place="Crete"), registry.secretariat)

    assert Agency.objects.get(pk=registry.noa.pk).confirmed_at is None


def test_the_difference_and_the_history_show_a_change_of_order_and_not_a_mere_shift(registry):
    gts = [{"channel": "gts", "address": "ZZZZ"}]
    moved = []
    for methods in (gts + mail(DUTY), mail(DUTY) + gts):
        request = approve(propose(registry.greek, methods=methods), registry.secretariat)
        [difference] = wording.differences(request.form, request.before, request.after)
        moved.append([line.rank for line in difference.after if line.is_moved])

    assert moved == [[], ["Method 1", "Method 2"]]
    [entry] = [each for each in history.changes_of(registry.noa) if "order" in each.what]
    assert entry.changes == [("order", f"GTS ZZZZ, E-mail {DUTY}", f"E-mail {DUTY}, GTS ZZZZ")]
    assert entry.reason.startswith(f"Request {request.pk},")


def test_a_correction_needs_a_new_reading_and_a_new_signature(registry):
    request = propose(registry.greek, signed=True, place="Creta")
    requesting.refuse(request, registry.secretariat, State.RETURNED, version=1, note="Spelling")
    after = request.before | {"place": "Crete"}
    requesting.correct(request, registry.greek, before=request.before, after=after)

    assert request.scan is None
    with pytest.raises(RuleError, match="corrected after you opened it"):
        requesting.approve(request, registry.secretariat, version=1)


@pytest.mark.parametrize(
    "close",
    [
        lambda request, user: approve(request, user),
        requesting.withdraw,
        lambda request, user: requesting.refuse(
            request, user, State.REJECTED, version=1, note="No"
        ),
    ],
)
def test_a_closed_request_stays_closed(registry, close):
    request = propose(registry.greek, place="Crete")
    close(request, registry.secretariat)

    with pytest.raises(RuleError, match="not possible now"):
        approve(request, registry.secretariat)


def test_a_refusal_needs_a_reason_and_a_request_a_change(registry):
    with pytest.raises(InputError, match="Nothing is changed"):
        propose(registry.greek)
    request = propose(registry.greek, place="Crete")
    with pytest.raises(InputError, match="Say why"):
        requesting.refuse(request, registry.secretariat, State.REJECTED, version=1, note=" ")


class TestCollisions:
    def test_the_later_of_two_lists_cannot_undo_the_earlier(self, registry):
        first = propose(registry.greek, methods=mail(DUTY, STANDBY, NEW))
        second = propose(registry.greek, methods=mail(DUTY, "other@noa.example"))
        assert collisions.rivals(second) == [first]
        assert (
            f"Request {first.pk} is still open" in notices_to(registry.secretariat.email)[-1].text
        )
        approve(first, registry.secretariat)

        with pytest.raises(RuleError, match="has changed in the registry"):
            approve(second, registry.secretariat)

        merged = carried_over(second.before, second.after, details_of(registry.noa, Function.TWFP))
        assert merged["methods"] == mail(DUTY, "other@noa.example", NEW)

    def test_changes_of_different_fields_both_hold(self, registry):
        for request in [
            propose(registry.greek, place="Crete"),
            propose(registry.greek, has_gts=True),
        ]:
            approve(request, registry.secretariat)

        registry.noa.refresh_from_db()
        assert (registry.noa.place, registry.noa.has_gts) == ("Crete", True)

    def test_one_agency_is_not_added_twice(self, registry):
        first, second = (
            propose(registry.greek, new=True, methods=mail(NEW), **SECOND_AGENCY) for _ in range(2)
        )
        assert collisions.rivals(first) == [second]
        approve(first, registry.secretariat)

        with pytest.raises(RuleError, match="now has an agency GSCP"):
            approve(second, registry.secretariat)


def test_everyone_concerned_is_told_and_no_notice_holds_the_details(registry):
    approve(propose(registry.greek, methods=mail(DUTY, NEW)), registry.secretariat)

    for user in (registry.greek, registry.viewer, registry.secretariat):
        subjects = [notice.subject.partition(":")[0] for notice in notices_to(user.email)]
        assert subjects == ["With the secretariat", "Approved"]
    for mailbox in (registry.provider.reply_email, STANDBY):
        [notice] = notices_to(mailbox)
        assert NEW not in notice.text
        assert registry.noa.get_absolute_url() in notice.text
    assert notices_to(registry.french.email) == []
    assert AuditEntry.objects.filter(action="request.approved", actor="secretariat").exists()


def test_the_history_says_who_changed_what_and_gives_back_any_day(registry):
    yesterday = timezone.now()
    with time_machine.travel(yesterday + timedelta(days=1)):
        request = approve(
            propose(registry.greek, place="Crete", methods=mail(NEW)), registry.secretariat
        )

    def noa_at(moment):
        [past] = [each for each in history.registry_at(moment) if each.agency.acronym == "NOA"]
        return past.agency.place, [each.value for each in past.addresses if each.channel == "email"]

    changed = [entry for entry in history.changes_of(registry.noa) if entry.user == "secretariat"]
    assert {entry.what for entry in changed} == {
        "Changed the agency",
        f"Added E-mail {NEW}",
        f"Removed E-mail {DUTY}",
        f"Removed E-mail {STANDBY}",
    }
    assert {entry.reason for entry in changed} == {f"Request {request.pk}, proposed by greek"}
    assert noa_at(yesterday) == ("", [DUTY, STANDBY])
    assert noa_at(yesterday + timedelta(days=2)) == ("Crete", [NEW])
    assert history.registry_at(yesterday - timedelta(days=1)) == []
