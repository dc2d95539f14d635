from dataclasses import replace

import pytest

from bulletins.content import Kind
from bulletins.incoming.reading import read_messages
from bulletins.levels import Level
from common.modes import Mode
from tests.bulletins.iotwms.series import ISSUER, ORIGIN, after, reading, threatened, zone
from tests.bulletins.iotwms.test_wording import AFTERSHOCK, products, whole_story


def read(text):
    return [item.message for item in read_messages(text.encode())]


@pytest.mark.parametrize("mode", [Mode.LIVE, Mode.EXERCISE])
def test_every_product_is_read_back(mode):
    for series in whole_story(mode=mode, further=(AFTERSHOCK,)):
        for text in products(series):
            [message] = read(text)
            quake = message.earthquake

            assert (message.format, message.mode) == ("iotwms", mode)
            assert {"number": message.number, "issued_at": message.issued_at} == series.stamp
            assert "PROVIDER ALPHA" in message.provider
            assert (quake.time, quake.latitude, quake.longitude) == (ORIGIN, 2.33, 93.06)
            assert (quake.magnitude, quake.region) == (8.6, "OFF W COAST OF NORTHERN SUMATRA")
            assert message.level == (None if text == series.notification else series.last.level)


def test_zones_and_gauges_are_read_back():
    long = "A name that is much too long for its column"
    series = threatened(
        zone(),
        zone(long, "MV", threshold_m=0.3),
        zone("Aceh", "ID", t2=10, t4=20),
        issuer=replace(ISSUER, name="Alpha Centre"),
    )
    series.learn(now=after(200), measurements=(reading(long, latitude=-1.5),)).issue()

    [message] = read(series.exchange)

    assert (message.provider, message.warnings) == ("ALPHA CENTRE", ())
    assert message.levels == {"ID": Level.INFORMATION, "LK": Level.WATCH, "MV": Level.WATCH}
    assert [(each.name, each.arrival) for each in message.points] == [
        ("ACEH", after(10)),
        (long.upper(), after(120)),
        ("GALLE", after(120)),
    ]
    [gauge] = message.gauges
    assert (gauge.name, gauge.country, gauge.latitude) == (long.upper(), "ID", -1.5)
    assert (gauge.time, gauge.amplitude_m) == (after(60), 0.3)


def test_what_a_cancellation_quotes_is_not_taken_for_a_message():
    series = threatened()
    bulletin = series.exchange
    cancellation = series.issue(Kind.RETRACTION, retracts=1).notification

    found = read(f"{bulletin}\n{cancellation}")

    assert [(each.number, each.retracts) for each in found] == [(2, None), (None, 1)]
