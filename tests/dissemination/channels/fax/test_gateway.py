from dataclasses import replace
from email import message_from_bytes, policy

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from common.modes import Mode
from contacts.models import Address
from dissemination.channels.contract import PermanentError, SettingsError, TemporaryError
from dissemination.channels.fax import transport
from dissemination.channels.fax.document import Document
from dissemination.channels.fax.gateway import compose
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from tests.bulletins.scenes import alert
from tests.dissemination.channels.fax.scenes import NUMBER, pages, parcel
from tests.dissemination.scenes import SENDER
from tests.fixtures.mail import HANG
from tests.pdfs import require_pango
from tests.programs import free_port

TO = "to={digits}@fax.example"
MAILBOX = "442079460201@fax.example"
PDF = Document(content=b"%PDF", media_type="application/pdf", filename="fax.pdf")


def send(url):
    gateway = transport(url)
    try:
        return gateway.send(parcel())
    finally:
        gateway.close()


def test_a_bulletin_reaches_the_gateway_as_a_pdf_and_nothing_else(registry, relay, settings):
    require_pango()
    settings.CHANNELS = {"fax": f"{relay.url}?{TO}"}
    Address.objects.create(agency=registry.noa, channel="fax", value=NUMBER)
    alert(registry, Mode.EXERCISE)

    drain("fax")

    delivery, (mail,) = Delivery.objects.get(), relay.mails
    (attachment,) = mail.iter_parts()
    assert (delivery.state, relay.recipients) == (State.SENT, [MAILBOX])
    assert mail["Message-ID"] == f"<{delivery.reference}@alpha.example>"
    assert attachment.get_filename() == "fax.pdf"
    assert "TSUNAMI EXERCISE MESSAGE" in pages(attachment.get_content())[0]


@pytest.mark.parametrize(
    ("pattern", "mailbox"),
    [
        ("{number}@fax.example", f"{NUMBER}@fax.example"),
        ("fax=00%7Bdigits%7D@fax.example", f"fax=00{MAILBOX}"),
    ],
)
def test_the_number_goes_into_the_address_as_the_pattern_says(relay, pattern, mailbox):
    send(f"{relay.url}?timeout=5&to={pattern}&connections=2")

    assert relay.recipients == [mailbox]


def test_the_second_relay_takes_over(relay):
    send(f"smtp://127.0.0.1:{free_port()}?{TO} {relay.url}")

    assert relay.recipients == [MAILBOX]


def test_without_pango_the_attachment_is_plain_text(relay, no_pango):
    receipt = send(f"{relay.url}?{TO}")

    (attachment,) = relay.mails[0].iter_parts()
    assert attachment.get_content().startswith("FROM FAX +442079460000")
    assert receipt.detail.endswith("(as plain text)")


@pytest.mark.parametrize(
    ("fault", "error"),
    [("550 5.1.1 No such number", PermanentError), ("451 Later", TemporaryError)],
)
def test_a_refusal_is_of_the_kind_that_the_gateway_says(relay, fault, error):
    relay.refusals[MAILBOX] = fault

    with pytest.raises(error, match=fault):
        send(f"{relay.url}?{TO}")


def test_a_gateway_that_hangs_is_given_up_on(relay):
    relay.faults["*"] = HANG

    with pytest.raises(TemporaryError, match="timed out"):
        send(f"{relay.url}?{TO}&timeout=1")


def test_the_check_asks_the_relay_and_sends_nothing(relay):
    transport(f"{relay.url}?{TO}").check()

    assert relay.mails == []
    with pytest.raises(TemporaryError, match="refused"):
        transport(f"smtp://127.0.0.1:{free_port()}?{TO}").check()


@pytest.mark.parametrize(
    "query", ["", "to=all@fax.example", "to={digits}", "to={x}@fax.example", f"{TO}%0D%0A"]
)
def test_a_wrong_pattern_shows_a_right_one(query):
    with pytest.raises(SettingsError, match="as in to="):
        transport(f"smtp://127.0.0.1?{query}")


def test_a_long_message_id_stays_readable_for_the_bounce():
    domain = "national-tsunami-warning-centre.institute.example"
    fax = parcel(sender=replace(SENDER, email=f"bulletins@{domain}"))

    assert f"Message-ID: <{fax.reference}@{domain}>\r\n".encode() in compose(fax, MAILBOX, PDF)


@given(st.text())
@example("Hello\r\nBcc: other@fax.example")
@example("=?utf-8?q?=0D=0ABcc:_other@fax.example?=")
def test_users_text_adds_no_header(subject):
    def headers(fax):
        return message_from_bytes(compose(fax, MAILBOX, PDF), policy=policy.default).keys()

    assert headers(parcel(subject=subject)) == headers(parcel())
