from datetime import timedelta

from playwright.sync_api import expect

from evaluation.cte_forms.answers import agency_reports
from evaluation.questionnaires.links import link_path
from tests.evaluation.cte_forms.scenes import answer_of, delivery_to, headers
from tests.exercises.scenes import launched


def test_a_focal_point_answers_through_the_link_while_the_draft_saves_itself(visit, registry):
    test = launched(registry)
    page = visit(path=link_path(answer_of(test, registry.noa)))
    duty = page.get_by_role("group", name="duty@noa.example")
    standby = page.get_by_role("group", name="standby@noa.example")
    procedure = page.get_by_label("How are the computers synchronised?")
    expect(procedure).to_be_hidden()

    mail = headers(delivery_to(test, "duty@noa.example")).encode()
    duty.get_by_label("saved mail").set_input_files(
        {"name": "test.eml", "mimeType": "message/rfc822", "buffer": mail}
    )
    expect(duty).to_contain_text("its clock looks wrong")
    expect(duty.get_by_label("Received at")).not_to_be_empty()

    page.get_by_role("group", name="computers' clocks").get_by_label("Yes").check()
    procedure.fill("NTP")
    standby.get_by_label("Received at").fill(f"{test.ts0 + timedelta(hours=2, minutes=1):%H:%M:%S}")
    expect(standby).to_contain_text("may be local time")
    page.reload()
    expect(procedure).to_have_value("NTP")
    standby.get_by_role("button", name="Use").click()
    expect(standby).not_to_contain_text("may be local time")
    page.get_by_role("button", name="Submit").click()

    expect(page.get_by_role("status")).to_contain_text("Submitted")
    measured, corrected = agency_reports(test)[0].receptions
    assert measured.is_measured
    assert corrected.received_at == test.ts0.replace(microsecond=0) + timedelta(minutes=1)
