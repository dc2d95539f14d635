from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import warning_status
from bulletins.content import Kind
from bulletins.models import WarningStatus
from bulletins.zones import comparing
from common.errors import RuleError
from common.modes import Mode
from evaluation.kpis import observations
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event import deciding, proposing, subject
from evaluation.questionnaires import answering, catalogue
from evaluation.questionnaires.merging import Edit
from evaluation.questionnaires.sheets import draft_sheet
from tests.bulletins.incoming.scenes import enter
from tests.bulletins.iotwms import series
from tests.bulletins.products.scenes import open_sumatra, threat
from tests.bulletins.scenes import issue_next
from tests.bulletins.zones.files import dbf_of
from tests.evaluation.indian_ocean.scenes import GAUGES, gauge_row, settle
from tests.evaluation.reports.scenes import act, words
from tests.fixtures.registry import api_client, page_client
from tests.notices import notices_to

Status = WarningStatus.Status


def test_the_form_has_sections_a_to_g():
    titles = [section.title for section in catalogue.newest("post_event").sections]

    assert "".join(title[0] for title in titles[1:]) == "ABCDEFG"


def test_a_predicted_metre_proposes_once_and_asks_nobody(ocean):
    threat(ocean, open_sumatra(ocean, Mode.EXERCISE))
    proposing.propose_due(timezone.now())
    assert not PostEventAssessment.objects.exists()

    threat(ocean)
    for _ in range(2):
        proposing.propose_due(timezone.now())

    assessment = PostEventAssessment.objects.get()
    assert assessment.trigger == "GAMMA predicted 7.3 m for Galle (Sri Lanka)."
    assert (len(notices_to(ocean.secretariat.email)), assessment.round) == (1, None)
    client = page_client(ocean.secretariat)
    assert "assessment is proposed" in client.get("/to-do/").text
    sending = {"open": "", "due_at": f"{timezone.now() + timedelta(days=9):%Y-%m-%d %H:%M}"}
    sending["agencies"] = [ocean.lankan.agency_id]
    assert "still in force" in client.post(assessment.get_absolute_url(), sending).text
    client.post(assessment.get_absolute_url(), {"decline": "", "reason": "Nobody responded."})
    proposing.propose_due(timezone.now())
    assert PostEventAssessment.objects.get().state == "declined"


def test_an_observed_metre_proposes_even_where_no_bulletin_was_issued(ocean):
    now = timezone.now()
    heights = {2: 0.99, 3: 1.0, 400: 5}
    rows = [gauge_row(now - timedelta(days=days), height=m) for days, m in heights.items()]
    observations.import_observations(ocean.secretariat, (GAUGES + "".join(rows)).encode(), now)

    proposing.propose_due(now)

    assert "1.00 m was observed at Galle harbour" in PostEventAssessment.objects.get().trigger


def test_another_providers_file_proposes_from_one_metre_and_discloses_no_zone(ocean):
    event, triggers = open_sumatra(ocean), PostEventAssessment.objects.values_list("trigger")

    for height, expected in [
        (0.99, []),
        (1, [("Delta predicted 1 m or more, by an uploaded file.",)]),
    ]:
        data = dbf_of("id max_beach t1", ("7", height, 120))
        comparing.add_outside(event, ocean.operator, provider_name="Delta", data=data)
        proposing.propose_due(timezone.now())

        assert list(triggers.all()) == expected


@pytest.mark.parametrize(
    ("height", "is_cancelled", "count"), [(0.9, False, 0), (1.0, False, 1), (1.0, True, 0)]
)
def test_a_received_metre_proposes_unless_it_is_cancelled(ocean, height, is_cancelled, count):
    theirs = series.threatened(series.zone(height=height))
    enter(ocean.lankan, theirs.exchange)
    if is_cancelled:
        enter(ocean.lankan, theirs.issue(Kind.RETRACTION, retracts=2).notification)

    proposing.propose_due(series.after(600))

    assert PostEventAssessment.objects.filter(trigger__contains="received").count() == count


def test_the_survey_is_filled_in_from_the_records_and_ends_in_a_published_report(ocean):
    second = threat(ocean)
    event = second.event
    page_client(ocean.lankan).get(second.get_absolute_url())
    for status in (Status.WARNING, Status.WARNING, Status.ALL_CLEAR):
        cleared = warning_status.report(event, ocean.lankan, status)
    issue_next(event, ocean.operator, Kind.FINAL)
    settle(event, minutes=0, failing=["duty@mdv.example"])
    now = timezone.now()
    assessment = proposing.propose(event, ocean.secretariat, now)
    with pytest.raises(RuleError, match="nothing to report"):
        subject.write(assessment, ocean.operator, now)
    due_at = now + timedelta(weeks=4)
    deciding.open_survey(assessment, ocean.secretariat, list(deciding.candidates()), due_at, now)

    lankan, maldivian = assessment.round.answers.all()
    sheet = draft_sheet(lankan)
    assert [
        (r["ways"].typed, r["website"].typed, r["status_by"].typed) for r in sheet["messages"].rows
    ] == [
        ("email", "", ""),
        ("email", "yes", "web"),
        ("email", "", ""),
    ]
    assert [row["what"].text for row in sheet["to_agencies"].rows] == ["Warning", "All clear"]
    assert sheet["cancelled_at"].moment == cleared.as_of.replace(microsecond=0)
    assert draft_sheet(maldivian)["first_received"].meaning is None
    assert "G. Anything else" in page_client(ocean.lankan).get(lankan.get_absolute_url()).text

    typed = {"evacuated": "yes", "smooth": "no", "smooth_details": "Ask chief@lka.example"}
    typed |= {"evacuations.1.area": "Galle Fort", "contact_name": "Duty Chief"}
    answering.save(lankan, Edit(typed=typed), now)
    answering.submit(lankan, ocean.lankan, now)
    version = subject.write(assessment, ocean.operator, now)

    text = words(version)
    assert version.document.is_interim
    for said in ("1 of 2", "Galle Fort", "Ask [withheld]", "reported trouble in an evacuation"):
        assert said in text
    assert "Duty Chief" not in text
    assert version.figures["questions"]["evacuated"]["no_information"] == 1
    reader = page_client(ocean.maldivian)
    assert reader.get(version.get_absolute_url()).status_code == 404
    act(version, ocean.operator, "submit")
    for action in ("approve", "publish"):
        act(version, ocean.secretariat, action)
    assert "Galle Fort" in reader.get(version.get_absolute_url()).text
    assert page_client(ocean.observer).get(version.get_absolute_url()).status_code == 404
    assert api_client(ocean.lankan).get("/api/v1/assessments/").json()["count"] == 1
