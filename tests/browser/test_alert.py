import re

import pytest
from playwright.sync_api import expect

from bulletins.quakes.examples import EXAMPLES
from tests.bulletins.scenes import alert
from tests.waiting import wait_until


def issue_live(page):
    page.get_by_role("button", name="Review and issue").click()
    page.get_by_label("Type LIVE to confirm").fill("LIVE")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("is issued")


@pytest.mark.slow
def test_samos_from_upload_to_the_end_of_the_alert(registry, relay, worker, visit):
    home = visit(registry.greek)
    expect(home.get_by_text("No alert is in force")).to_be_visible()

    desk = visit(registry.operator)
    desk.get_by_role("link", name="Enter an earthquake").click()
    desk.get_by_label("Live A real earthquake").check()
    samos = {"name": "samos.xml", "mimeType": "text/xml", "buffer": EXAMPLES[0].read()}
    desk.get_by_label("Upload a file").set_input_files(samos)
    desk.get_by_role("button", name="Assess").click()
    expect(desk.get_by_role("heading", name="M7.0 Dodecanese Islands, Greece")).to_be_visible()
    expect(desk.locator(".map[data-ready] .isochrone").first).to_be_attached()
    issue_live(desk)

    [mail] = wait_until(lambda: relay.mails_to("duty@noa.example"))
    assert mail["Subject"].startswith("TSUNAMI MESSAGE NUMBER 001")
    assert "GREECE - KARLOVASI" in mail.get_content()

    link = visit(path=re.search(r"http\S+", mail.get_content())[0])
    link.get_by_role("button", name="Acknowledge").click()
    expect(link.get_by_role("status")).to_contain_text("Acknowledged")

    # Neither page is reloaded: both keep themselves current.
    expect(home.get_by_role("heading", name="Tsunami watch for Greece")).to_be_visible()
    home.get_by_role("button", name="Report Warning").click()
    greece = desk.locator("#country-GR summary")
    expect(greece).to_contain_text("2 of 2 sent")
    expect(greece).to_contain_text(re.compile(r"Acknowledged \d\d:\d\d:\d\d UTC"))
    expect(greece).to_contain_text("National: Warning")
    expect(desk.locator(".map").get_by_text("Greece: Warning")).to_be_attached()

    desk.get_by_role("heading", name="Gauge readings").click()
    desk.get_by_label("Gauge").fill("Karlóvasi")  # Its country and position fill themselves in.
    desk.get_by_label("Time (UTC)").fill("2020-10-30 12:05")
    desk.get_by_label("Amplitude (m)").fill("1,7")
    desk.get_by_role("button", name="Add the reading").click()
    desk.get_by_role("link", name="End of alert").click()
    expect(desk.get_by_role("link", name="Cancellation")).to_have_count(0)
    issue_live(desk)

    end = wait_until(lambda: relay.mails_to("duty@noa.example")[1:])[0].get_content()
    assert "... END OF TSUNAMI WATCH ..." in end
    assert re.search(r"GREECE - KARLOVASI +37.80N +26.68E 1205Z +1.70M", end)
    expect(home.get_by_text("the alert for Greece is lifted")).to_be_visible()
    expect(desk.get_by_role("heading", name="Nothing to send")).to_be_visible()


def test_a_board_whose_session_has_ended_says_that_it_is_out_of_date(registry, visit):
    desk = visit(registry.operator, alert(registry).event.get_absolute_url())
    expect(desk.locator(".map[data-ready]")).to_be_visible()

    desk.context.clear_cookies()

    expect(desk.get_by_text("lost contact with the portal")).to_be_visible()
    expect(desk.locator("#country-GR")).to_be_visible()


def test_enter_in_the_note_of_a_call_logs_no_outcome(registry, visit):
    bulletin = alert(registry)
    desk = visit(registry.operator, f"/bulletins/{bulletin.pk}/calls/")
    call = desk.locator("form", has=desk.get_by_label("Note on the call to NOA")).first

    call.get_by_role("textbox").fill("Line busy")
    call.get_by_role("textbox").press("Enter")
    call.get_by_role("button", name="No answer").click()

    expect(desk.get_by_text("No answer. Line busy")).to_be_visible()
    assert not bulletin.message.acknowledgements.exists()


def test_the_api_reference_loads_from_the_portal_itself(db, visit):
    page = visit(path="/api/docs/")

    expect(page.get_by_text("warning-status").first).to_be_visible()
