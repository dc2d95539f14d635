import re
from datetime import UTC, datetime, timedelta

import pytest
from django.test import Client
from django.utils import timezone

from bulletins import warning_status
from bulletins.assessment import Cause, NonSeismicSource
from bulletins.content import Kind, Relation
from bulletins.earthquake import Earthquake
from bulletins.models import WarningStatus
from bulletins.public import announcing
from bulletins.sources import joining, non_seismic
from bulletins.zones import assessing
from common.modes import Mode
from contacts.models import Address
from dissemination import dispatcher
from tests.bulletins.products.scenes import LIST, forecast, indian_ocean, open_sumatra, threat
from tests.bulletins.public.crawling import crawl
from tests.bulletins.scenes import add_reading, issue_next

ORIGIN = datetime(2026, 4, 11, 8, 0, tzinfo=UTC)
# T1 to T4 are 10:17, 10:23, 11:37 and 14:43, and the threat passes at 16:43.
FORECAST = b"id,max_beach,max_deep,t1,t2,t3,t4\n7,7.7,0.91,137,143,217,403\n"
MARKED = re.compile(r"7\.7|0\.91|(10:?17|10:?23|11:?37|1[46]:?43)|4\.4|Galle", re.IGNORECASE)
RANDOM = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}|http://\S+/ack/\S+|<circle>.*?</circle>")


@pytest.fixture
def scene(db, settings, relay, tmp_path, time_machine):
    time_machine.move_to(ORIGIN + timedelta(hours=1), tick=False)
    settings.CHANNELS = {**settings.CHANNELS, "gts": tmp_path.as_uri()}
    scene = indian_ocean()
    Address.objects.create(agency=scene.lankan.agency, channel="gts", value="ZZZZ")
    return scene


def marks(text):
    return {match[0] for match in MARKED.finditer(RANDOM.sub("", text))}


def test_no_forecast_or_tsunameter_value_reaches_any_public_page_mail_or_gts_file(
    scene, relay, tmp_path
):
    operator, event = scene.operator, open_sumatra(scene, time=ORIGIN)
    issue_next(event, operator)
    assessing.import_table(event, operator, model="Own", data=FORECAST, rest_is_clear=True)
    issue_next(event, operator, Kind.POTENTIAL_THREAT)
    add_reading(event, operator, gauge="Sabang", country_name="Indonesia", amplitude_m=1.2)
    add_reading(event, operator, gauge="Bengal One", amplitude_m=4.4, is_tsunameter=True)
    exchange = issue_next(event, operator, Kind.CONFIRMED_THREAT)
    warning_status.report(event, scene.lankan, WarningStatus.Status.WARNING)
    announcing.announce(event, operator, timezone.now(), confirm="live")
    under_threat = crawl()
    issue_next(event, operator, Kind.FINAL)
    issue_next(event, operator, Kind.RETRACTION, retracts=3)
    for channel in ("email", "gts"):
        dispatcher.drain(channel)

    answers = [*under_threat.items(), *crawl().items()]
    mails = relay.mails_to(LIST) + relay.mails_to("duty@obs.example")
    public = [
        *((path, answer.text) for path, answer in answers),
        *((mail["Subject"], mail["Subject"] + mail.get_content()) for mail in mails),
        *((path.name, path.read_text()) for path in tmp_path.iterdir()),
    ]

    assert {"7.7", "1023", "4.4"} <= marks(exchange.text)
    assert [(where, marks(text)) for where, text in public if marks(text)] == []
    for kind_of_place in (".txt", ".xml", "/api/", "PUBLIC TSUNAMI", "ZZZZ"):
        seen = [text.upper() for where, text in public if kind_of_place in where]
        assert any("SABANG" in text and "BENGAL ONE" in text for text in seen), kind_of_place
    for bulletin in event.bulletins.all():
        for path in ("cap/{}.xml", "bulletins/{}/", "bulletins/{}.txt", "api/bulletins/{}/"):
            assert not marks(Client().get("/public/" + path.format(bulletin.reference)).text)


def test_the_outlook_follows_the_public_series_and_its_cancellation(scene, client):
    def outlooks():
        return [each["outlook"] for each in client.get("/public/api/current/").json()["results"]]

    threat(scene, open_sumatra(scene, Mode.EXERCISE))
    issue_next(open_sumatra(scene, latitude=-20, longitude=-174, magnitude=7), scene.operator)
    assert outlooks() == ["no_threat"]
    event = threat(scene).event
    assert outlooks() == ["potential_threat", "no_threat"]
    second = event.products.public().last()

    issue_next(event, scene.operator, Kind.RETRACTION)

    assert outlooks() == ["being_assessed", "no_threat"]
    assert "<b>Withdrawn.</b>" in client.get(f"/public/bulletins/{second.reference}/").text


def test_a_volcano_has_no_magnitude_and_a_further_earthquake_is_labelled(scene, client):
    origin = Earthquake(time=ORIGIN, latitude=-6.1, longitude=105.4, depth_km=0, magnitude=0)
    source = NonSeismicSource(cause=Cause.VOLCANO)
    volcano = non_seismic.open_event(scene.operator, Mode.LIVE, source, origin)
    forecast(volcano, scene.operator)
    issue_next(volcano, scene.operator)
    series = threat(scene).event
    aftershock = open_sumatra(scene, time=ORIGIN, magnitude=8.2)
    joining.join(aftershock, series, scene.operator, Relation.AFTERSHOCK)
    issue_next(series, scene.operator)

    page = client.get("/public/").text

    assert "Volcanic eruption, Sunda Strait" in page
    assert "A further earthquake</dt><dd>Earthquake of magnitude 8.2" in page
