import random
import re
from dataclasses import replace

import msgspec
import pytest

from bulletins.assessment import Cause, NonSeismicSource
from bulletins.content import FurtherEarthquake, Kind, Relation
from bulletins.public_content import NationalStatus
from bulletins.regions import iotwms
from common.modes import Mode
from dissemination.channels.gts import formats
from dissemination.channels.sms import gsm7
from tests.bulletins.iotwms.series import (
    HONSHU,
    ISSUER,
    SUMATRA,
    Series,
    after,
    forecast,
    reading,
    threatened,
    words,
    zone,
)

WARNING = NationalStatus(country="LK", country_name="Sri Lanka", status="warning", as_of=after(20))
AFTERSHOCK = FurtherEarthquake(
    earthquake=replace(SUMATRA, magnitude=8.2, time=after(125)),
    location="Off Sumatra",
    relation=Relation.AFTERSHOCK,
)


def whole_story(**facts):
    """The series after each kind of bulletin."""
    series = Series(**facts)
    if series.kinds:
        yield series.issue()
    yield series.learn(forecast=forecast()).issue(Kind.NO_THREAT)
    yield series.learn(forecast=forecast(zone())).issue(Kind.POTENTIAL_THREAT)
    yield series.learn(measurements=(reading(),)).issue(Kind.CONFIRMED_THREAT)
    yield series.issue(Kind.FINAL)


def sms(series):
    return iotwms.notification_sms(series.last, **series.stamp)


def products(series):
    navarea = [series.navarea] if iotwms.has_navarea(series.last) else []
    return [series.exchange, series.notification, series.public(WARNING), *navarea]


def test_zones_are_listed_by_country_and_then_by_arrival():
    series = threatened(
        zone("Jaffna", t2=180, t4=200),
        zone("Galle", height=12.34),
        zone("Male", "MV", 0.35, threshold_m=0.3, t4=200, is_ongoing=True),
    ).learn(now=after(320))

    assert (
        "MALDIVES (nominated threshold 0.3m)\n"
        "MALE                                   1038Z 11 Apr 2012  0.35m\n\n"
        "SRI LANKA\n"
        "GALLE                                  1038Z 11 Apr 2012  12.3m\n"
        "JAFFNA                                 1138Z 11 Apr 2012   1.3m  Threat Passed\n"
    ) in series.exchange
    assert "Threat Passed" not in series.learn(now=after(319)).exchange


def test_zones_that_were_not_assessed_are_not_passed_off_as_safe():
    series = (
        Series().issue().learn(forecast=forecast(unassessed=("Oman",), is_prerun=False)).issue()
    )

    assert "Based on a model run for this event, there is NO THREAT" in words(series.exchange)
    assert "NOT ruled out: Oman." in words(series.exchange)


@pytest.mark.parametrize(
    ("earthquake", "evaluation"),
    [
        (SUMATRA, "may be capable of generating a tsunami affecting the Indian Ocean"),
        (replace(SUMATRA, depth_km=300), "this earthquake is not capable of generating"),
        (replace(HONSHU, magnitude=7), "in the Pacific or South Atlantic Ocean, based on"),
    ],
)
def test_an_earthquake_bulletin_promises_more_only_if_an_assessment_follows(earthquake, evaluation):
    series = Series(earthquake).issue()

    assert evaluation in words(series.exchange)
    assert ("will issue further" in words(series.public())) == (earthquake is SUMATRA)


def test_a_public_bulletin_gives_the_statuses_and_their_link():
    text = threatened().public(WARNING)

    assert "SRI LANKA                     Warning    as of 0858Z 11 Apr 2012" in text
    assert ISSUER.status_url in text


def test_a_public_bulletin_for_a_status_change_does_not_repeat_updated():
    content = threatened().revise(magnitude=8.8).issue().last
    first = iotwms.public_content(content, ())

    assert first.magnitude_updated
    assert not iotwms.public_content(content, [WARNING], first).magnitude_updated


def test_no_forecast_and_no_tsunameters_value_reaches_a_public_product():
    """Two events that differ only in such values give the public the very same products."""

    def public_products(dice):
        zones = [
            zone(f"Zone {dice.random()}", code, dice.uniform(0.5, 20), t2, t2 + dice.randrange(600))
            for code in dice.sample(["LK", "ID", "MV", "AU"], dice.randint(1, 4))
            for t2 in [dice.randrange(600)]
        ]
        buoys = [
            reading(name, dice.uniform(0.01, 3), minutes, is_tsunameter=is_ticked)
            for name, minutes, is_ticked in [("Thai deep", 30, True), ("DART 23401", 40, False)]
        ]
        series, found = threatened(*zones), []
        for kind in (Kind.POTENTIAL_THREAT, Kind.CONFIRMED_THREAT, Kind.FINAL):
            public = iotwms.public_content(series.issue(kind).last, [WARNING])
            found += [
                msgspec.json.encode(public).decode(),
                series.public(WARNING),
                iotwms.public_subject(public, number=1),
                series.notification,
                iotwms.subject(series.last, number=1),
                *sms(series),
            ]
            series.learn(measurements=(*buoys, reading()))
        return [*found, series.issue(Kind.RETRACTION, retracts=2).notification]

    first = public_products(random.Random(0))

    assert "tsunameters: Thai deep (Indonesia) DART 23401 (Indonesia)" in words(" ".join(first))
    for seed in range(1, 9):
        assert public_products(random.Random(seed)) == first


def test_every_product_of_an_exercise_says_so_in_its_first_line():
    for series in whole_story(mode=Mode.EXERCISE):
        assert all("EXERCISE" in text.splitlines()[0] for text in products(series) + sms(series))
    cancelled = series.issue(Kind.RETRACTION, retracts=1)
    assert "EXERCISE" in cancelled.notification.splitlines()[0]


def test_whatever_is_typed_the_networks_get_short_ascii_lines():
    odd = "Büro\r\nnnnn ZCZC 東京 {{ x }} ^[]~ " + "long " * 20
    issuer = replace(ISSUER, name=odd, service_name=odd[:30], contact=(odd,))

    for series in whole_story(issuer=issuer, name=odd, further=(AFTERSHOCK,) * 3):
        for text in products(series)[1:]:
            assert re.fullmatch(r"([ -~]{0,69}\n)+", text)
            assert not re.search("NNNN|ZCZC", text.upper())
        assert all(map(gsm7.fits, sms(series)))


def test_a_notification_is_in_capitals_apart_from_its_links():
    text = threatened().notification

    assert re.findall(r"\S*[a-z]\S*", text) == [
        ISSUER.exchange_url,
        "duty@alpha.example",
        ISSUER.public_url,
    ]


def test_the_sms_is_one_short_notification():
    assert sms(threatened()) == [
        "IOTWMS-TSP ALPHA 0853 UTC 11 APR: TSUNAMI BULLETIN 2. "
        "M8.6 OFF W COAST OF NORTHERN SUMATRA 0838 UTC. https://alpha.example/Exchange/"
    ]


def test_a_communication_test_asks_for_a_visit_and_a_status_and_has_no_public_product():
    series = Series(mode=Mode.TEST).learn(assessment=None).issue()

    assert series.notification.startswith("TSUNAMI TEST BULLETIN NOTIFICATION MESSAGE NUMBER 1")
    assert "LODGE A TEST REPORT" in words(series.notification)
    assert "THIS IS A TEST" in series.exchange
    assert sms(series)[0].startswith("*TEST*")
    assert iotwms.public_content(series.last, ()) is None


def test_a_further_earthquake_is_labelled_at_the_top_of_every_product():
    series = threatened().learn(further=(AFTERSHOCK,)).issue()

    opening = series.exchange.partition("1. EARTHQUAKE INFORMATION")[0]
    assert "AN AFTERSHOCK of magnitude 8.2 at 1043 UTC" in opening
    assert "Updated in this bulletin: further earthquakes." in opening
    assert all("AN AFTERSHOCK" in words(text) for text in products(series))


def test_a_volcano_is_never_called_an_earthquake():
    source = NonSeismicSource(cause=Cause.VOLCANO, name="Anak Krakatau")

    for series in whole_story(source=source):
        for text in map(str.upper, products(series) + sms(series)):
            assert "VOLCANIC ERUPTION" in words(text)
            assert not re.search("EARTHQUAKE|MAGNITUDE|DEPTH", text)


def test_navarea_coordinators_hear_when_a_threat_is_withdrawn():
    series = threatened(zone("Gwadar", "PK")).learn(forecast=forecast()).issue(Kind.NO_THREAT)

    assert iotwms.has_navarea(series.last)
    assert iotwms.navareas(series.last) == ("IX",)
    assert "NO LONGER FORECAST" in words(series.navarea)


def test_a_cancellation_quotes_all_that_it_withdraws():
    series = threatened()
    sent = [each.text for each in series.situation.dispatches]

    text = series.issue(Kind.RETRACTION, retracts=1).notification

    assert text.endswith(f"ORIGINAL MESSAGE:\n\n{sent[0]}\nORIGINAL MESSAGE:\n\n{sent[1]}")
    assert "ANY FURTHER BULLETIN FOR THIS EVENT WILL BE NUMBER 4." in text


def test_text_that_is_too_long_for_the_gts_goes_as_whole_bulletins():
    gauges = tuple(reading(f"Gauge {n:03}") for n in range(400))
    series = threatened().learn(measurements=gauges).issue()
    limits = {"room": formats.ROOM, "size": formats.octets}

    parts = iotwms.public_parts(iotwms.public_content(series.last, ()), **series.stamp, **limits)
    cancellations = iotwms.cancellation_parts(
        iotwms.Readers.PUBLIC, ISSUER, Mode.LIVE, [series.public()], issued_at=after(99), **limits
    )

    assert all(part.startswith("PUBLIC") and part.endswith("END OF BULLETIN\n") for part in parts)
    assert all("IS CANCELLED" in words(part) for part in cancellations)
    for texts in (parts, cancellations):
        assert "PART 3 OF 3" in texts[-1]
        assert max(map(formats.octets, texts)) <= formats.ROOM
        assert re.findall(r"Gauge \d+", "".join(texts)) == [each.gauge for each in gauges]
