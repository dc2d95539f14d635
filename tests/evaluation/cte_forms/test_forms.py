from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from common.errors import InputError
from contacts.models import ChangeRequest
from contacts.nominations import requesting
from dissemination import acknowledging
from dissemination.models import Attempt, State
from evaluation.cte_forms import PROVIDER_FORM
from evaluation.cte_forms.answers import agency_reports, provider_answer
from evaluation.cte_forms.submitting import answer_as_prefilled
from evaluation.models import Answer
from evaluation.questionnaires.links import link_path
from evaluation.questionnaires.sheets import submitted_sheet
from exercises import launching, timeline
from exercises.models import Tick
from exercises.recipients import freeze
from tests.evaluation.cte_forms.scenes import answer_of, delivery_to, headers
from tests.evaluation.questionnaires.scenes import Page
from tests.exercises.scenes import launched, planned
from tests.fixtures.registry import page_client
from tests.notices import notices_to

SENT = datetime(2026, 3, 2, 23, 58, 10, tzinfo=UTC)
DUTY, STANDBY = "duty@noa.example", "standby@noa.example"
FIRST, SECOND = "receptions.001.", "receptions.002."


def after(seconds):
    return SENT + timedelta(seconds=seconds)


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(SENT, tick=False) as traveller:
        yield traveller


@pytest.fixture
def test(registry):
    test = launched(registry)
    test.bulletin.message.deliveries.update(state=State.SENT, sent_at=after(1))
    return test


@pytest.fixture
def answer(registry, test, clock):
    clock.shift(timedelta(hours=3))
    return answer_of(test, registry.noa)


def receptions(test):
    (report,) = agency_reports(test)
    return report.receptions


def test_nobody_is_asked_before_the_launch_and_everyone_after_it(
    registry, django_capture_on_commit_callbacks
):
    test = planned(registry, kind="routine", is_announced=False, scheduled_at=after(60))
    freeze(test, SENT)
    assert not Answer.objects.exists()

    with django_capture_on_commit_callbacks(execute=True):
        launching.launch(test, registry.operator, SENT)

    assert link_path(answer_of(test, registry.noa)) in notices_to(registry.greek.email)[-1].text
    own = answer_of(test, registry.provider.agency, PROVIDER_FORM)
    assert link_path(own) in notices_to(registry.operator.email)[-1].text
    assert (
        "Questionnaire for recipients"
        in page_client(registry.greek).get(test.get_absolute_url()).text
    )


def test_what_was_only_sent_is_not_filled_in_as_received(test, answer):
    page = Page(answer)
    assert "Sent at 23:58:11 UTC. Only you can tell when it arrived." in page.text

    page.press("Submit")

    assert [(each.address, each.received, each.received_at) for each in receptions(test)] == [
        (DUTY, None, None),
        (STANDBY, None, None),
    ]
    assert not ChangeRequest.objects.exists()


def test_a_confirmation_gives_the_reception_and_an_acknowledgement_the_reading(test, answer):
    test.bulletin.message.deliveries.filter(address=DUTY).update(
        state=State.DELIVERED, delivered_at=after(9)
    )
    acknowledgement = acknowledging.acknowledge_by_link(delivery_to(test, STANDBY))
    page = Page(answer)
    assert "Filled in from your agency's acknowledgement" in page.text

    page.press("Submit")

    confirmed, acknowledged = receptions(test)
    assert (confirmed.received_at, confirmed.is_measured) == (after(9), True)
    assert (acknowledged.received, acknowledged.received_at) == (True, None)
    assert acknowledged.read_at == acknowledgement.created_at


def test_an_acknowledgement_in_the_portal_shows_no_address_to_work(registry, test):
    acknowledging.acknowledge(test.bulletin.message, registry.greek)
    answer_as_prefilled(test, registry.noa, registry.greek, after(600))

    assert [(each.received, each.read_at) for each in receptions(test)] == [
        (None, SENT),
        (None, None),
    ]


def test_pasted_headers_or_a_file_give_the_time_and_show_the_wrong_clock(test, answer):
    mail = SimpleUploadedFile("test.eml", headers(delivery_to(test, STANDBY)).encode())
    page = Page(answer).type({FIRST + "headers": headers(delivery_to(test, DUTY))})
    assert page.autosave()["slots"][FIRST + "received_at"]["value"] == "23:58:50"

    page.type({SECOND + "mail": mail}).press("Save draft")
    assert "slow.example (its clock looks wrong)" in page.text
    page.press("Submit")

    assert {(each.received_at, each.is_measured) for each in receptions(test)} == {
        (after(40), True)
    }


def test_no_time_is_taken_from_another_mail(test, answer):
    for pasted, said in [
        (headers(delivery_to(test, DUTY), message_id="old", days_ago=30), "not this test's mail"),
        (headers(delivery_to(test, STANDBY)), f"the copy that went to {STANDBY}"),
        ("Dear colleagues", "No time was taken"),
    ]:
        page = Page(answer).type({FIRST + "headers": pasted}).press("Save draft")

        assert said in page.text
        assert page[FIRST + "received_at"] == ""


def test_local_time_is_queried_and_corrected_with_one_click_across_midnight(test, answer):
    page = Page(answer).type({FIRST + "received_at": "02:01:00"}).press("Submit")
    assert "may be local time" in page.text
    assert agency_reports(test) == []

    page.press("Use 00:01:00").press("Submit")

    first = receptions(test)[0]
    assert (first.received, first.received_at) == (True, after(170))
    assert (first.is_measured, first.doubt) == (False, "")


def test_a_time_before_the_sending_stays_doubtful_even_if_it_is_kept(test, answer):
    page = Page(answer).type({FIRST + "received_at": "23:55:00", SECOND + "received_at": "00:59"})
    page.press("Submit").press("Keep 23:55:00").press("Keep 00:59").press("Submit")

    early, slow = receptions(test)
    assert "before the sending" in early.doubt
    assert (slow.received_at, slow.doubt) == (after(3650), "")


def test_reading_before_receiving_is_queried(answer):
    page = Page(answer).type({FIRST + "received_at": "00:10:00", FIRST + "read_at": "23:59:00"})

    assert "Are the two times swapped?" in page.press("Submit").text


def test_a_different_address_becomes_one_request_and_the_respondent_is_told(registry, test, answer):
    page = Page(answer).type({FIRST + "right_address": "watch at noa"}).press("Submit")
    assert "valid email address" in page.text

    page.type({FIRST + "right_address": "watch@NOA.example"}, has_gts="yes").press("Submit")
    page.press("Reopen").press("Submit")

    request = ChangeRequest.objects.get()
    assert f"This became request {request.pk}" in page.text
    assert [each["address"] for each in request.after["methods"]] == ["watch@noa.example", STANDBY]
    assert [(each.reported, each.request_id) for each in agency_reports(test)[0].differences] == [
        ("watch@noa.example", request.pk),
        ("yes", request.pk),
    ]
    assert "signed link" in page_client(registry.secretariat).get(request.get_absolute_url()).text

    scan = SimpleUploadedFile("form.pdf", b"signed")
    requesting.approve(
        request, registry.secretariat, version=1, came_through="foreign_minister", scan=scan
    )
    page.press("Reopen").press("Submit")
    assert ChangeRequest.objects.count() == 1
    assert len(agency_reports(test)[0].differences) == 2


def test_a_focal_point_cannot_drop_its_last_address(registry, test):
    with pytest.raises(InputError, match="at least one address"):
        answer_as_prefilled(test, registry.noa, None, SENT, receptions={"email": {"in_use": False}})


def test_a_further_address_is_added_to_those_in_the_registry(answer):
    page = Page(answer)
    (address,) = page.names(".address")
    page.type({address: "0044 20 7946 0123"}).press("Submit")
    assert "Choose the channel" in page.text

    page.type({address.replace(".address", ".channel"): "fax"}).press("Submit")

    methods = ChangeRequest.objects.get().after["methods"]
    assert [each["address"] for each in methods] == [DUTY, STANDBY, "+442079460123"]


def test_a_corrected_correction_replaces_its_request(registry, test):
    for address in ("wacth@noa.example", "watch@noa.example"):
        changes = {DUTY: {"right_address": address}, STANDBY: {"in_use": False}}
        answer_as_prefilled(test, registry.noa, None, SENT, receptions=changes)

    request = ChangeRequest.objects.open().get()
    assert request.after["methods"] == [{"channel": "email", "address": "watch@noa.example"}]


def test_the_next_test_offers_standing_answers_and_repeats_no_open_request(registry, test, clock):
    changes = {"contact_name": "Duty officer"}
    answer_as_prefilled(
        test, registry.noa, None, SENT, computers_synchronised="yes", understood=True, **changes
    )
    clock.shift(timedelta(days=30))
    later = launched(registry)
    answer_as_prefilled(later, registry.noa, None, timezone.now(), **changes)

    (report,) = agency_reports(later)
    assert (report.computers_synchronised, report.understood) == ("yes", None)
    assert report.differences[0].request_id == ChangeRequest.objects.get().pk


def test_the_providers_form_has_the_ledgers_times_and_errors(registry, test):
    failed = delivery_to(test, STANDBY)
    failed.state, failed.sent_at = State.FAILED, None
    failed.save()
    failed.log.create(
        started_at=SENT, finished_at=SENT, outcome=Attempt.Outcome.PERMANENT, detail="550 Unknown"
    )
    assert provider_answer(test) is None

    Page(answer_of(test, registry.provider.agency, PROVIDER_FORM)).press("Submit")

    sheet = submitted_sheet(provider_answer(test))
    sendings = {row["channel"].shown: row for row in sheet["sendings"].rows}
    assert sheet["ts0"].shown.startswith("23:58:10 UTC")
    assert sendings["E-mail"]["first_at"].shown.startswith("23:58:11 UTC")
    assert STANDBY in sheet["errors"].shown
    assert sheet["sender_email"].shown == "bulletins@alpha.example"
    assert sheet["fax_service"].is_asked
    assert sheet["fax_service"].shown == "No information"
    assert not ChangeRequest.objects.exists()


def test_the_step_is_ticked_when_the_last_answer_is_in(test):
    ticks = Tick.objects.filter(test=test, key=timeline.StepKey.QUESTIONNAIRES, agency=None)
    for answer in Answer.objects.all():
        assert not ticks.exists()
        answer_as_prefilled(test, answer.agency, None, after(600))

    assert ticks.get().done_at == after(600)


def test_answering_from_code_marks_doubts_and_refuses_unknown_questions(registry, test):
    local = {"email": {"received_at": after(7230)}}
    answer_as_prefilled(test, registry.noa, None, after(9000), receptions=local)
    assert all("local time" in each.doubt for each in receptions(test))

    with pytest.raises(InputError, match="no question “colour”"):
        answer_as_prefilled(test, registry.noa, None, SENT, colour="red")


def test_co_chairs_read_the_answers_while_they_are_co_chairs(registry, test):
    answer = answer_as_prefilled(test, registry.noa, None, SENT)
    test.co_chairs.add(registry.french)
    assert answer in Answer.objects.visible_to(registry.french)

    test.co_chairs.clear()

    assert answer not in Answer.objects.visible_to(registry.french)
