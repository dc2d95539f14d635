import json
import re

import pytest
from capvalidator import check_schema
from django.utils import timezone

from bulletins import drafting, issuing, warning_status
from bulletins.content import Kind
from bulletins.models import Bulletin, WaveRun
from bulletins.models.products import Product, Series
from bulletins.models.profiles import ServiceProfile
from bulletins.products import arranging, public, sending
from bulletins.public import gathering
from bulletins.regions import iotwms
from bulletins.renditions.gts import headings
from bulletins.zones import assessing, freezing
from common.errors import RuleError
from common.modes import Mode
from contacts.models import Address
from dissemination.channels.gts.formats import BulletinFile
from dissemination.models import Message
from dissemination.parcels import pack
from tests.bulletins.cap.scenes import parsed
from tests.bulletins.products.scenes import HEIGHT, LIST, open_sumatra, sent_to, threat
from tests.bulletins.scenes import add_reading, issue_next
from tests.fixtures.registry import page_client


def by_series(bulletin):
    return {product.series: product for product in bulletin.products.all()}


def designators(message):
    return [heading.split()[0] for heading in headings([message])]


def test_one_issue_sends_each_product_to_its_own_readers(ocean):
    bulletin = threat(ocean)
    products = by_series(bulletin)

    assert "NOTIFICATION MESSAGE NUMBER 2" in bulletin.message.text
    assert sent_to(bulletin.message) == ["ZZZZ", "duty@lka.example", "duty@mdv.example", LIST]
    assert sent_to(products["public"].message) == ["ZZZZ", "duty@obs.example", LIST, "xx-gamma"]
    assert sent_to(products["navarea"].message) == ["duty@nav.example"]
    assert sent_to(products["direct"].message) == ["duty@mdv.example"]
    assert products["direct"].text == bulletin.text
    assert {name: each.number for name, each in products.items()} == {
        "public": 2,
        "navarea": 1,
        "direct": 2,
    }
    assert designators(bulletin.message) == ["WEIO20"]
    assert designators(products["public"].message) == ["WEIO21"]
    assert bulletin.issued_forecast


def test_a_forecast_or_a_tsunameters_value_leaves_only_under_an_agreement(ocean):
    for user in (ocean.lankan, ocean.maldivian, ocean.observer, ocean.coordinator):
        hook = f"https://hooks.example/{user}"
        Address.objects.create(agency=user.agency, channel="webhook", value=hook)
        Address.objects.create(agency=user.agency, channel="sms", value="+447700900001")
    event = threat(ocean).event
    add_reading(event, ocean.operator, gauge="Station 9", amplitude_m=0.1, is_tsunameter=True)
    add_reading(event, ocean.operator, gauge="STATION 9", amplitude_m=0.137)  # Nobody ticked it.

    confirmed = issue_next(event, ocean.operator, Kind.CONFIRMED_THREAT)

    direct = by_series(confirmed)["direct"].message
    hook = json.loads(direct.renditions["webhook"][0])
    assert {zone["name"] for zone in hook["zones"]} == {"Galle", "Trincomalee"}
    assert not direct.asks_acknowledgement
    for message in Message.objects.exclude(product__series=Series.DIRECT):
        assert all(message.renditions.values())
        everything = f"{message.subject} {message.text} {message.renditions}".lower()
        assert not re.search(r"galle|amplitude_m|\b7\.3 ?m|\b0\.1[34]\d? ?m?\b", everything)
    assert not Bulletin.objects.exclude(cap="").exists()
    assert all("Galle" not in each.cap and each.cap for each in Product.objects.public())
    assert HEIGHT in confirmed.text


def test_a_distant_earthquake_under_eight_stays_off_the_gts_and_the_list(ocean):
    event = open_sumatra(ocean, latitude=38.3, longitude=142.4, magnitude=7.9)

    bulletin = issue_next(event, ocean.operator)

    assert sent_to(bulletin.message) == ["duty@lka.example", "duty@mdv.example"]
    assert by_series(bulletin)["public"].message is None
    assert not WaveRun.objects.exists()


def test_an_exercise_never_goes_to_the_public_list_and_every_parcel_says_so(ocean):
    threat(ocean, open_sumatra(ocean, Mode.EXERCISE))

    for message in Message.objects.filter(mode=Mode.EXERCISE):
        assert LIST not in sent_to(message)
        for delivery in message.deliveries.all():
            assert "EXERCISE" in pack(delivery, message).subject
    assert not Product.objects.published().exists()


@pytest.mark.parametrize(
    ("module", "step", "failed"),
    [(iotwms, "render_public", "Public bulletin"), (sending, "guarded_cap", "Public bulletin 3")],
)
def test_a_product_that_fails_holds_back_nothing_and_the_operator_is_told(
    ocean, monkeypatch, module, step, failed
):
    event = threat(ocean).event
    monkeypatch.setattr(module, step, lambda *_, **__: 1 / 0)

    final = issue_next(event, ocean.operator, Kind.FINAL)

    assert "duty@lka.example" in sent_to(final.message)
    assert sorted(by_series(final)) == ["direct", "navarea"]
    page = page_client(ocean.operator).get(final.get_absolute_url())
    assert f"Not sent, because of a fault in the portal: {failed}." in page.text
    assert not gathering.find(event.pk, timezone.now()).outlook.is_threat


def test_a_threat_goes_out_even_if_the_model_and_the_dbf_fail(ocean, monkeypatch):
    monkeypatch.setattr(assessing, "start", lambda *_: 1 / 0)
    monkeypatch.setattr(freezing, "freeze", lambda _: 1 / 0)

    assert threat(ocean).products.count() == 3


def test_no_product_goes_before_the_second_person_has_confirmed(ocean):
    ocean.provider.needs_second_person = True
    ocean.provider.save()

    assert issue_next(open_sumatra(ocean), ocean.operator).number is None
    assert not Product.objects.exists()


def test_cancellations_quote_their_originals_and_go_exactly_where_those_went(ocean):
    original = threat(ocean)
    Address.objects.filter(agency=ocean.lankan.agency).update(value="new@lka.example")
    ServiceProfile.objects.update(public_list="other@ioc.example", public_heading="WEIO99")
    for arrangement in ocean.provider.arrangements.all():
        arranging.end(arrangement, ocean.operator)

    cancellation = issue_next(original.event, ocean.operator, Kind.RETRACTION)

    pairs = [(original.message, cancellation.message)]
    pairs += [(each.message, each.cancellation.message) for each in original.products.all()]
    assert len(pairs) == 4
    for wrong, right in pairs:
        assert sent_to(right) == sent_to(wrong)
        assert designators(right) == designators(wrong)
        assert "\n".join([*headings([wrong]), wrong.text]) in right.text
    assert [each.number for each in original.event.products.public().standing()] == [1]


def test_a_bulletin_is_cancelled_only_once(ocean):
    event = threat(ocean).event
    issue_next(event, ocean.operator, Kind.RETRACTION)

    second = issue_next(event, ocean.operator, Kind.RETRACTION, retracts=1)

    assert [each.number for each in second.cancelled] == [1]
    assert sorted(by_series(second)) == ["direct", "public"]
    assert not public.can_issue_alone(event)
    with pytest.raises(RuleError, match="no public bulletin"):
        public.issue_alone(event, None)


def test_a_public_bulletin_alone_has_the_statuses_and_leaves_drafts_fresh(ocean):
    event = threat(ocean).event
    draft = drafting.draft(event, ocean.operator)
    warning_status.report(event, ocean.lankan, "warning")

    alone = public.issue_alone(event, None)
    issuing.issue(draft, ocean.operator, confirm="live")

    assert [(each.country, each.status) for each in alone.public_content.statuses] == [
        ("LK", "warning")
    ]
    assert (alone.number, draft.number, by_series(draft)["public"].number) == (3, 3, 4)


def test_a_coordinator_who_unsubscribes_still_hears_the_end(ocean):
    event = threat(ocean).event
    for arrangement in ocean.provider.arrangements.all():
        arranging.end(arrangement, ocean.operator)

    final = by_series(issue_next(event, ocean.operator, Kind.FINAL))

    assert sent_to(final["navarea"].message) == ["duty@nav.example"]
    assert "direct" not in final


def test_public_cap_follows_the_series_and_is_all_that_the_feed_has(ocean, client):

    event = threat(ocean).event
    issue_next(event, ocean.operator, Kind.RETRACTION)
    issue_next(event, ocean.operator, Kind.RETRACTION, retracts=1)
    products = list(event.products.public())

    feed = client.get(f"/public/cap/providers/{ocean.provider.pk}.atom").text
    documents = [client.get(f"/public/cap/{each.reference}.xml").text for each in products]

    assert feed.count("<entry>") == len(products)
    assert all(check_schema(each.encode()).passed for each in documents)
    assert [parsed(each).findtext("msgType") for each in documents] == [
        "Alert",
        "Update",
        "Update",
        "Cancel",
    ]
    assert parsed(documents[2]).findtext("info/headline") == "Earthquake bulletin"
    assert client.get(f"/public/cap/{event.latest_bulletin.reference}.xml").status_code == 404


def test_whatever_is_typed_in_the_profile_makes_a_valid_gts_bulletin(ocean):
    ServiceProfile.objects.update(
        service_name="Réunion\tNNNN",
        contact="Météo " * 30 + "\nZCZC\x01",
        public_url=f"https://example.org/{'é' * 90}",
        others=[{"name": "东", "exchange_url": "", "public_url": "https://other.example/"}],
    )

    bulletin = issue_next(open_sumatra(ocean), ocean.operator)

    for message in (bulletin.message, by_series(bulletin)["public"].message):
        assert BulletinFile.from_parts(message.renditions["gts"]).name.endswith(".ua")
