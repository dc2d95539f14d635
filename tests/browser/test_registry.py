import re

import pytest
from playwright.sync_api import expect

from tests.bulletins.scenes import alert
from tests.waiting import wait_until

NEWCOMER, NEW_MAILBOX = "newcomer@noa.example", "watch@noa.example"


def link_in_mail(relay, address, containing):
    def links():
        texts = (mail.get_content() for mail in relay.mails_to(address))
        return [
            link for text in texts for link in re.findall(r"http\S+", text) if containing in link
        ]

    return wait_until(links)[0]


@pytest.mark.slow
def test_from_an_invitation_to_a_change_that_the_next_bulletin_uses(registry, relay, worker, visit):
    office = visit(registry.secretariat, registry.noa.get_absolute_url())
    office.get_by_role("link", name="Staff").click()
    office.get_by_label("E-mail address").fill(NEWCOMER)
    office.get_by_label("Role").select_option("focal_point")
    office.get_by_role("button", name="Send the invitation").click()

    desk = visit(path=link_in_mail(relay, NEWCOMER, "/join/"))
    desk.get_by_label("Family name").fill("Duty officer")
    desk.get_by_label("Username").fill("newcomer")
    desk.get_by_label("Password").fill("a long pass phrase")
    desk.get_by_label("Type it again").fill("a long pass phrase")
    desk.get_by_role("button", name="Create the account").click()

    desk.get_by_role("link", name="Registry").click()
    desk.get_by_role("link", name="Your agency").click()
    desk.get_by_role("link", name="Tsunami Warning Focal Point form").first.click()
    desk.get_by_label("Method 2 address").fill(NEW_MAILBOX)
    desk.get_by_role("button", name="Submit to the secretariat").click()
    scan = {"name": "signed.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    desk.get_by_label("Signed form").set_input_files(scan)
    desk.get_by_role("button", name="Attach").click()
    expect(desk.get_by_role("link", name="signed.pdf")).to_be_visible()
    assert alert(registry).message.deliveries.filter(address="standby@noa.example").exists()

    office.goto(link_in_mail(relay, registry.secretariat.email, "/requests/"))
    expect(office.locator("del")).to_have_text("E-mail standby@noa.example")
    expect(office.locator("ins")).to_have_text(f"E-mail {NEW_MAILBOX}")
    office.get_by_label("Official channel").select_option(label="Permanent Delegate to UNESCO")
    office.get_by_role("button", name="Approve").click()
    expect(office.get_by_role("heading", level=1)).to_contain_text("approved")

    message = alert(registry).message
    wait_until(
        lambda: any(mail["Subject"] == message.subject for mail in relay.mails_to(NEW_MAILBOX))
    )
    assert not message.deliveries.filter(address="standby@noa.example").exists()
