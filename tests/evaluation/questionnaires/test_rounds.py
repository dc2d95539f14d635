import io
from datetime import timedelta

import openpyxl
import pypdf
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from evaluation.models import Answer, Readership
from evaluation.questionnaires import answering, exports, letters
from evaluation.questionnaires.links import link_path
from tests.evaluation.questionnaires.scenes import ask, attach, fill, submit
from tests.fixtures.registry import make_agency, page_client
from tests.notices import notices_to
from tests.pdfs import require_pango


@pytest.fixture
def answered(registry):
    asking = ask(registry, readership=Readership.OFFICIAL)
    greek, french, _ = asking.answers.all()
    rows = {"actions.1.what": "Sirens", "actions.2.what": "Radio", "actions.2.at": "10:30"}
    submit(greek, rows=rows, warned="yes", warned_at="10:05", people="40", plan="=1+1")
    submit(french, warned="no")
    return asking


@pytest.mark.parametrize(
    ("readership", "others"),
    [
        (Readership.OFFICIAL, set()),
        (Readership.ORGANISER, {"operator"}),
        (Readership.RESPONDENTS, {"operator", "french"}),
    ],
)
def test_the_round_decides_who_reads_an_answer_and_a_draft_is_private(registry, readership, others):
    asking = ask(registry, readership=readership, readers=[registry.outsider])
    answer = asking.answers.get(agency=registry.noa)
    names = ["greek", "viewer", "french", "operator", "other_operator", "outsider", "secretariat"]

    def readers():
        return {n for n in names if answer in Answer.objects.visible_to(getattr(registry, n))}

    fill(answer, warned="no")
    assert readers() == {"greek", "viewer"}
    submit(answer)
    assert readers() == {"greek", "viewer", "outsider", "secretariat"} | others


def test_readers_see_nothing_that_was_added_after_reopening(registry):
    answer = ask(registry).answers.get(agency=registry.noa)
    submit(answer, warned="no")
    answering.reopen(answer, None, timezone.now())
    fill(answer, plan="Not for others yet")
    file, reader = attach(answer), page_client(registry.operator)

    assert "Not for others yet" not in reader.get(answer.get_absolute_url()).text
    assert reader.get(f"{answer.get_absolute_url()}files/{file.pk}/").status_code == 404


def test_in_a_summary_silence_is_no_information(answered):
    found = {summary.name: summary for summary in exports.of_round(answered).summaries}

    assert (found["warned"].counts, found["warned"].no_information) == ({"Yes": 1, "No": 1}, 1)
    people = found["people"]
    assert (people.answered, people.not_asked, people.no_information) == (1, 1, 1)
    assert people.spread == {"Least": "40", "Median": "40", "Most": "40"}
    assert (found["actions.at"].answered, found["actions.at"].no_information) == (1, 1)
    assert found["plan"].texts == [("NOA (Greece)", "=1+1")]


def test_the_workbook_keeps_text_as_text_and_bears_the_marking(answered):
    book = openpyxl.load_workbook(io.BytesIO(exports.workbook(exports.of_round(answered))))
    heading, labels, _, greek, irish = book["Answers"].iter_rows()
    plan, people = ([c.value for c in labels].index(n) for n in ("Your plan", "People moved"))

    assert heading[0].value.endswith("For Official Use Only")
    assert (greek[plan].value, greek[plan].data_type, greek[people].value) == ("=1+1", "s", 40)
    assert irish[people].value == "No information"
    assert [row[1] for row in book["Actions"].values][2:] == ["Sirens", "Radio"]


def test_the_pdf_has_the_summary_and_every_answer_with_the_marking_on_each_page(answered):
    require_pango()
    pages = pypdf.PdfReader(io.BytesIO(exports.pdf(exports.of_round(answered)))).pages
    summary, french, greek = (page.extract_text() for page in pages)

    assert "2 of 3 agencies" in summary
    assert "10:05:00 UTC" in greek
    assert all("For Official Use Only" in text for text in (summary, french, greek))


def test_the_rounds_page_makes_no_more_queries_for_more_answers(registry, answered):
    client = page_client(registry.secretariat)

    def count():
        with CaptureQueriesContext(connection) as queries:
            assert "Summary" in client.get(answered.get_absolute_url()).text
        return len(queries)

    count()  # Fills the cache of content types.
    few = count()
    for number in range(18):
        agency = make_agency(f"A{number}", registry.noa.country, registry.provider)
        answer = answered.answers.create(agency=agency)
        attach(answer)
        submit(answer, warned="no")

    assert count() == few


def subjects(user):
    return [notice.subject.partition(":")[0] for notice in notices_to(user.email)]


def test_each_letter_goes_once_and_only_to_those_who_owe_an_answer(registry):
    asking = ask(registry)
    for day in (0, 0, 1, 5, 5, 6, 7, 8, 9, 20):
        letters.send_due(asking.opened_at + timedelta(days=day))
        if day == 1:
            submit(asking.answers.get(agency=registry.cenalt), warned="no")

    assert subjects(registry.greek) == ["Drill", "Reminder", "Overdue"]
    assert subjects(registry.french) == ["Drill"]
    assert subjects(registry.viewer) == []
    link = link_path(asking.answers.get(agency=registry.noa))
    assert all(link in notice.text for notice in notices_to(registry.greek.email))


@pytest.mark.parametrize(("day", "sent"), [(6, ["Drill"]), (9, ["Overdue"]), (15, [])])
def test_after_downtime_only_the_letter_that_is_true_goes(registry, day, sent):
    asking = ask(registry)
    letters.send_due(asking.opened_at + timedelta(days=day))

    assert subjects(registry.greek) == sent


def test_the_home_page_shows_what_the_agency_owes(registry):
    answer = ask(registry).answers.get(agency=registry.noa)
    client = page_client(registry.greek)
    assert answer.get_absolute_url() in client.get("/to-do/").text

    submit(answer, warned="no")

    assert answer.get_absolute_url() not in client.get("/to-do/").text
