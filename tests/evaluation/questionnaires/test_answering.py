import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from common.errors import RuleError
from evaluation.questionnaires import answering, rounds
from evaluation.questionnaires.links import link_path
from evaluation.questionnaires.merging import Edit
from tests.evaluation.questionnaires.scenes import DRILL, Page, ask, attach, fill, submit
from tests.fixtures.registry import page_client


@pytest.fixture
def answer(registry):
    return ask(registry).answers.get(agency=registry.noa)


def stored(answer):
    answer.refresh_from_db()
    return answer


def test_a_whole_answer_is_given_through_the_link_without_scripts(answer):
    page = Page(answer).type(warned="yes", means=["sirens", "radio"], people="1200")
    page.type(plan="<b>Run</b>\r\nuphill", report=SimpleUploadedFile("log.txt", b"Sirens on"))
    page.type({page.names(".what")[0]: "Closed the port"}).press("Add a row")
    assert len(page.names(".what")) == 2

    page.press("Submit")

    assert "Submitted" in page.text
    assert "Sirens; Radio" in page.text
    assert "Closed the port" in page.text
    assert "&lt;b&gt;Run&lt;/b&gt;<br>uphill" in page.html
    assert page.client.get(page.root.xpath("//a[.='log.txt']/@href")[0]).content == b"Sirens on"


def test_opening_the_link_writes_nothing(answer):
    with CaptureQueriesContext(connection) as queries:
        Page(answer)

    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_a_link_that_is_cut_or_whose_round_has_closed_opens_nothing(registry, answer):
    assert Client().get(link_path(answer)[:-4] + "/").status_code == 404
    rounds.close(answer.round, registry.operator, timezone.now())

    assert Client().get(link_path(answer)).status_code == 404


def test_mistakes_stay_in_the_draft_and_hold_back_submitting(answer):
    page = Page(answer).type(warned="yes", warned_at="25:00", people="-3")
    page.type({page.names(".at")[0]: "10:20"}).press("Submit")

    assert "saved, but not submitted" in page.text
    assert "is not a time" in page.text
    assert "The least that this can be is 0" in page.text
    assert "Action This needs an answer" in page.text
    assert Page(answer)["warned_at"] == "25:00"
    assert stored(answer).submitted_at is None


def test_what_no_longer_applies_is_left_out_of_the_answer_but_not_lost(answer):
    submit(answer, warned="no", warned_at="nonsense", people="5")

    assert answer.given == {"warned": "no"}
    assert answer.entered["people"] == "5"


def test_colleagues_who_answer_different_questions_both_keep_their_work(registry, answer):
    first, second = Page(answer), Page(answer, page_client(registry.greek))
    first.type({first.names(".what")[0]: "Sirens"}, warned="yes").press("Save draft")
    second.type({second.names(".what")[0]: "Radio"}, plan="Uphill").press("Save draft")

    assert set(stored(answer).entered.values()) == {"yes", "Uphill", "Sirens", "Radio"}


def test_a_colleagues_answer_is_replaced_only_by_someone_who_has_seen_it(answer):
    first, second = Page(answer), Page(answer)
    first.type(plan="Uphill").press("Save draft")
    second.type(plan="Inland", warned="no")
    assert second.autosave()["has_problem"]

    second.press("Submit")
    assert "changed this to “Uphill”" in second.text
    assert second["plan"] == "Inland"
    assert stored(answer).entered == {"plan": "Uphill", "warned": "no"}
    assert answer.is_draft

    second.press("Submit")
    assert stored(answer).given["plan"] == "Inland"


def test_a_page_can_take_back_its_own_saves_and_a_late_one_changes_nothing(answer):
    def save(turn, plan):
        edit = Edit(typed={"plan": plan}, seen={"plan": ""}, page="a", turn=turn)
        assert answering.save(answer, edit, timezone.now()) == {}
        return answer.entered.get("plan", "")

    assert [save(1, "Up"), save(3, "Uphill"), save(2, "Uph"), save(4, "")] == [
        *("Up", "Uphill", "Uphill", "")
    ]


def test_what_was_typed_survives_a_colleagues_submitting_first(answer):
    late = Page(answer)
    submit(answer, warned="no")
    late.type(plan="Uphill").press("Submit")
    assert "already submitted" in late.text

    late.press("Reopen")

    assert stored(answer).entered == {"warned": "no", "plan": "Uphill"}
    assert answer.given == {"warned": "no"}


def test_an_answer_can_be_reopened_until_its_round_closes(registry, answer):
    submit(answer, warned="no")
    first_time = answer.submitted_at
    Page(answer).press("Reopen").type(warned="yes").press("Submit")
    assert (stored(answer).given, answer.submitted_at) == ({"warned": "yes"}, first_time)

    page_client(registry.operator).post(f"{answer.round.get_absolute_url()}close/")
    with pytest.raises(RuleError, match="has closed"):
        answering.reopen(answer, None, timezone.now())

    page_client(registry.operator).post(f"{answer.round.get_absolute_url()}open/")
    assert "Save draft" in Page(answer).press("Reopen").text


def test_a_wrong_file_is_refused_and_the_rest_is_saved(answer):
    page = Page(answer).type(plan="Uphill", report=SimpleUploadedFile("log.exe", b"x"))

    assert "log.exe was not attached" in page.press("Save draft").text
    assert stored(answer).entered == {"plan": "Uphill"}


def test_a_file_can_be_taken_off_and_cannot_be_named_by_typing(answer):
    file = attach(answer)
    Page(answer).press("Take it off")
    fill(answer, {"nowhere": "x", "actions.1.2.3": "x"}, report=str(file.pk))

    assert answer.entered == {}


def test_a_damaged_form_and_an_endless_list_are_refused(answer):
    assert "arrived damaged" in Client().post(link_path(answer), {"_state": "{"}).text
    rows = {f"actions.{n}.what": "Sirens" for n in range(51)}
    state = json.dumps({"page": "a" * 12, "turn": 0, "seen": dict.fromkeys(rows, "")})

    assert "at most 50 rows" in Client().post(link_path(answer), {"_state": state} | rows).text
    assert stored(answer).entered == {}


def test_an_answer_outlives_its_version_and_hands_on_what_still_fits(registry, answer, tmp_path):
    submit(answer, warned="no", plan="Uphill", level="local")
    newer = DRILL.read_text().replace("version = 1", "version = 2").replace('"local"', '"town"')
    (tmp_path / "drill.v2.toml").write_text(newer.replace("Did you warn?", "Any warning?"))
    later = timezone.now() + timedelta(days=1)
    again = ask(registry, subject=registry.noa, folder=tmp_path, now=later)

    assert "Did you warn? No" in Page(stored(answer)).text
    page = Page(again.answers.get(agency=registry.noa))
    assert "Any warning?" in page.text
    assert (page["plan"], page["level"], page["warned"]) == ("Uphill", "", "")
    assert "Filled in from your agency's last answer" in page.text
