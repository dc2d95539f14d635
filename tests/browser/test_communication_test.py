"""One enlarged test from its planning to its published report, with a clock that jumps."""

import io
import re
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from playwright.sync_api import expect
from pypdf import PdfReader

from evaluation.questionnaires import letters
from exercises import scheduling
from tests.pdfs import require_pango
from tests.waiting import wait_until

DUTY = "duty@noa.example"
WEEK = timedelta(weeks=1)


@pytest.fixture
def clock(settings):
    settings.SESSION_COOKIE_AGE = (52 * WEEK).total_seconds()
    with time_machine.travel(timezone.now()) as traveller:

        def move_to(moment):
            """Jump there, and do what the scheduler would."""
            traveller.move_to(moment + timedelta(seconds=1))
            scheduling.run_due(timezone.now())
            letters.send_due(timezone.now())

        yield move_to


def mail_about(relay, address, words):
    def found():
        return [mail for mail in relay.mails_to(address) if words in mail["Subject"].lower()]

    return wait_until(found)[0]


def link_in(mail, part):
    return re.search(rf"http\S+{part}\S+", mail.get_body(("plain",)).get_content())[0]


@pytest.mark.slow
def test_a_whole_cycle(registry, relay, worker, sweeper, visit, clock):
    require_pango()
    day = (timezone.now() + 5 * WEEK).replace(hour=10, minute=0, second=0, microsecond=0)
    desk = visit(registry.operator, "/calendar/")
    desk.get_by_role("link", name="Plan a test").click()
    desk.get_by_label("Title").fill("Spring test")
    desk.get_by_label("Date and time (UTC)").fill(f"{day:%Y-%m-%d %H:%M}")
    desk.get_by_role("button", name="Put it on the calendar").click()
    expect(desk.get_by_role("heading", level=1)).to_contain_text("Spring test")
    test_page = desk.url

    clock(day - 4 * WEEK)
    assert mail_about(relay, registry.greek.email, "communication test on")

    clock(day - WEEK)
    second = mail_about(relay, DUTY, "please confirm")
    assert registry.provider.sender_email in second["From"]
    focal_point = visit(path=link_in(second, "/ack/"))
    focal_point.get_by_role("main").get_by_role("button").click()
    expect(focal_point.get_by_role("status")).to_be_visible()

    clock(day)
    desk.reload()
    desk.get_by_role("button", name="Start the test").click()
    message = mail_about(relay, DUTY, "test message number 001")
    invitation = wait_until(lambda: relay.mails_to(registry.greek.email)[1:])[-1]

    clock(day + timedelta(minutes=3))
    focal_point.goto(link_in(message, "/ack/"))
    focal_point.get_by_role("button", name="Acknowledge").click()
    focal_point.goto(link_in(invitation, "/answer/"))
    received = focal_point.get_by_role("group", name=DUTY).get_by_label("Received at")
    received.fill("10:01:30")
    focal_point.get_by_role("button", name="Submit").click()
    expect(focal_point.get_by_role("status")).to_contain_text("Submitted")

    clock(day + timedelta(days=6, hours=1))
    assert mail_about(relay, registry.french.email, "reminder")
    assert not any("eminder" in mail["Subject"] for mail in relay.mails_to(registry.greek.email))

    clock(day + 2 * WEEK)
    desk.goto(test_page)
    desk.get_by_role("button", name="Draft the report").click()
    expect(desk.get_by_text("Issues to be considered by the TT-CTTE").first).to_be_visible()
    desk.get_by_role("button", name="Submit for review").click()

    office = visit(registry.secretariat, desk.url)
    office.get_by_role("button", name="Approve", exact=True).click()
    office.get_by_role("button", name="Publish").click()
    with office.expect_download(timeout=90_000) as download:
        office.get_by_role("link", name="Download the PDF").click(timeout=90_000)

    pages = PdfReader(io.BytesIO(download.value.path().read_bytes())).pages
    text = " ".join(page.extract_text() for page in pages)
    assert "Spring test" in text
    assert "10:01:30" in text
    assert "DRAFT" not in text
