import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from bulletins import audience
from bulletins.board import board
from bulletins.content import Kind
from bulletins.forwarding import following, keeping
from bulletins.forwarding.marking import Words
from bulletins.models import Event
from bulletins.models.forwarding import Forward
from common.errors import RuleError
from common.modes import Mode
from contacts.models import Agency, Role
from dissemination.dispatcher import drain
from dissemination.parcels import pack
from dissemination.readiness import conditions
from tests.bulletins.forwarding.scenes import coast_list, pass_on
from tests.bulletins.products import scenes as products
from tests.bulletins.scenes import alert, issue_next
from tests.dissemination.channels.sms_peers import twilio_style
from tests.fixtures.registry import api_client, make_user, page_client


@pytest.fixture
def listed(registry, settings):
    settings.CHANNELS = {**settings.CHANNELS, "sms": "twilio+http://a:b@127.0.0.1:9?from=X"}
    return coast_list(registry.greek)


def test_a_double_click_sends_once_and_each_recipient_acknowledges_by_its_own_link(
    registry, listed
):
    bulletin, pages = alert(registry), page_client(registry.greek)
    url = f"/bulletins/{bulletin.pk}/forward/"
    assert "Forward a real message?" in pages.get(url).text

    for _ in range(2):
        pages.post(url, {"confirm": "live", "lists": [listed.pk]})

    forward = Forward.objects.get()
    harbour, fire = forward.copies.all()
    parcels = [pack(each, forward.message) for each in harbour.deliveries.all()]
    assert [each.parts[-1].endswith(harbour.link) for each in parcels] == [True, True]
    assert bulletin.text.strip() in parcels[0].parts[0]
    Client().get(fire.get_absolute_url())
    Client().post(harbour.get_absolute_url())
    assert [(c.name, c.acknowledged_how) for c in following.board(forward).copies] == [
        ("Fire service", ""),
        ("Harbour", "link"),
    ]
    assert "1 of 2" in pages.get(forward.get_absolute_url()).text


def test_a_saved_wording_is_filled_in_and_marked_on_every_channel(registry, listed):
    bulletin = alert(registry, Mode.EXERCISE)
    registry.noa.wordings.create(name="el", subject="Σεισμός {magnitude}", text="{arrivals}")
    url, rest = f"/api/v1/bulletins/{bulletin.pk}/forwards/", api_client(registry.greek)

    assert rest.post(url, {"confirm": "live"}, format="json").status_code == 400
    answers = [
        rest.post(url, {"confirm": "exercise", "wording": "el"}, format="json") for _ in "12"
    ]

    assert [each.status_code for each in answers] == [201, 200]
    assert answers[0].data["subject"] == "EXERCISE: Σεισμός 7.0"
    assert "Karlóvasi" in answers[0].data["text"]
    message = Forward.objects.get().message
    parts = [part for each in message.deliveries.all() for part in pack(each, message).parts]
    assert [part[:8] for part in parts] == ["EXERCISE"] * len(parts)


def test_a_translation_arrives_by_mail_and_sms_with_its_recipients_link(
    registry, listed, relay, settings
):
    words = Words(subject="Τσουνάμι", text="Εκκένωση")
    harbour = pass_on(alert(registry), registry.greek, words=words).copies.first()

    with twilio_style() as gateway:
        settings.CHANNELS = {**settings.CHANNELS, "sms": gateway.url}
        drain("sms")
    drain("email")

    (mail,) = relay.mails_to("harbour@coast.example")
    assert (mail["Subject"], mail["Reply-To"]) == ("Τσουνάμι", "duty@noa.example")
    assert mail.get_content().split()[-1] == harbour.link
    assert [each.form["Body"] for each in gateway.requests] == [f"Τσουνάμι {harbour.link}"]


def test_a_refused_forward_keeps_what_was_typed(registry, listed):
    typed = {"is_adapted": "1", "subject": "EXERCISE τσουνάμι", "text": "Εκκένωση"}
    url = f"/bulletins/{alert(registry).pk}/forward/"

    page = page_client(registry.greek).post(url, {"confirm": "live", "lists": listed.pk, **typed})

    assert "This is a real event" in page.text
    assert "Εκκένωση</textarea>" in page.text
    assert not Forward.objects.exists()


def test_forwards_leave_the_providers_board_audience_and_readiness_alone(registry, listed):
    civil = Agency.objects.create(
        acronym="CP", name="Civil", country_id="GR", is_civil_protection=True
    )
    civil.addresses.create(channel="email", value="duty@cp.example")
    staff = make_user("civil", civil, Role.FOCAL_POINT)
    keeping.add_member(listed, registry.greek, civil)
    bulletin, now = alert(registry), timezone.now()

    def providers_view():
        return (
            len(board(bulletin, now).deliveries),
            list(audience.candidates(bulletin.event)),
            conditions.of_agency(civil, now),
        )

    before = providers_view()
    forward = pass_on(bulletin, registry.greek)
    forward.message.deliveries.update(state="failed", problem="Refused")

    assert providers_view() == before
    assert not Event.objects.visible_to(staff).exists()
    assert (
        forward.message.deliveries.first().priority > bulletin.message.deliveries.first().priority
    )
    assert [copy.forward for copy in following.received_by(civil, now)] == [forward]


def test_a_retraction_is_prompted_until_it_has_reached_those_who_were_told(registry, listed):
    first = alert(registry)
    told = pass_on(first, registry.greek).copies.first()
    retraction = issue_next(first.event, registry.operator, Kind.RETRACTION)
    listed.delete()

    assert following.retractions_to_pass_on(registry.noa, timezone.now()) == [retraction]
    assert following.retractions_to_pass_on(registry.cenalt, timezone.now()) == []
    with pytest.raises(RuleError, match="has been retracted"):
        pass_on(first, registry.greek, to_earlier=True, words=Words(subject="Again", text="Go"))

    forward = pass_on(retraction, registry.greek, to_earlier=True)

    assert "Message 001 was sent in error" in forward.message.subject
    assert forward.message.deliveries.count() == 3
    assert following.later_copy(told) == forward.copies.get(name="Harbour")
    assert following.retractions_to_pass_on(registry.noa, timezone.now()) == []


def test_in_the_indian_ocean_the_exchange_bulletin_is_never_offered(registry):
    scene = products.indian_ocean()
    bulletin = products.threat(scene)
    coast_list(scene.lankan)

    page = page_client(scene.lankan).get(f"/bulletins/{bulletin.pk}/forward/?wording=own")
    public = pass_on(bulletin, scene.lankan).message
    own = pass_on(bulletin, scene.lankan, words=Words(subject="சுனாமி", text="{arrivals}")).message

    assert f"{products.HEIGHT}M" in bulletin.text.upper().replace(" ", "")
    assert f"{products.HEIGHT}M" not in page.text.upper().replace(" ", "")
    assert public.text == bulletin.products.public().get().text.strip()
    assert "GALLE" in own.text.upper()


def test_a_list_comes_back_from_its_own_export_and_is_set_by_rest(registry, listed):
    pages, before = page_client(registry.greek), [each.links for each in listed.contacts.all()]
    file = SimpleUploadedFile("list.xlsx", pages.get(f"{listed.get_absolute_url()}export/").content)
    whole = {"name": "Coast", "contacts": [{"name": "Police", "fax": "+44 20 7946 0001"}]}

    answer = api_client(registry.greek).post("/api/v1/forwarding-lists/", whole, format="json")
    assert [each["addresses"]["fax"] for each in answer.data["contacts"]] == [["+442079460001"]]
    pages.post(listed.get_absolute_url(), {"step": "table", "file": file, "replace": "on"})

    assert [each.links for each in listed.contacts.all()] == before
