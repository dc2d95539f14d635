from datetime import UTC, datetime, timedelta

import pytest

from bulletins import events, evidence
from bulletins.audience import Scope
from bulletins.content import Kind
from bulletins.levels import Level
from common.modes import Mode
from contacts.channels import Channel
from contacts.models import Address, ForecastPoint
from dissemination import dispatcher
from dissemination.models import Delivery, State
from tests.bulletins.scenes import alert, issue_next, open_samos, samos
from tests.dissemination.channels.file_servers import ftp_server
from tests.dissemination.scenes import make_retries_due

ATLANTIC = {"latitude": 36.0, "longitude": -10.5, "magnitude": 8.0}


@pytest.fixture(autouse=True)
def switch(settings, tmp_path, time_machine):
    time_machine.move_to(datetime(2020, 10, 30, 12, 0, tzinfo=UTC), tick=False)
    settings.CHANNELS = {**settings.CHANNELS, "gts": tmp_path.as_uri()}
    return tmp_path


def read(path):
    """Take a file apart as a switch does, into (heading, text)."""
    data, bulletins = path.read_bytes(), []
    while data:
        length = int(data[:8])
        assert data[8:10] == b"00"
        assert length <= 15_000
        soh, _, heading, *lines, etx = data[10 : 10 + length].decode("ascii").split("\r\r\n")
        assert (soh, etx) == ("\x01", "\x03")
        bulletins.append((heading, "\n".join(lines) + "\n"))
        data = data[10 + length :]
    return bulletins


def sent(folder):
    dispatcher.drain("gts")
    return [heading for path in sorted(folder.iterdir()) for heading, _ in read(path)]


@pytest.mark.parametrize("mode", [Mode.LIVE, Mode.EXERCISE])
def test_one_bulletin_reaches_the_switch_however_many_listen(registry, settings, tmp_path, mode):
    for agency, centre in [(registry.noa, "AAAA"), (registry.cenalt, "BBBB")]:
        Address.objects.create(agency=agency, channel="gts", value=centre)
    with ftp_server(tmp_path) as server:
        settings.CHANNELS = {"gts": server.url}
        bulletin = alert(registry, mode)
        dispatcher.drain("gts")
    (file,) = server.folder.iterdir()
    assert (file.name, read(file)) == ("ZZZZ00000001.ua", [("WEMM40 ZZZZ 301200", bulletin.text)])
    delivery = Delivery.objects.get()
    assert (delivery.state, delivery.agency) == (State.SENT, None)
    assert "WEMM40 ZZZZ 301200" in delivery.log.get().detail


def test_a_repeat_of_what_the_switch_collected_is_the_same_file(
    registry, settings, tmp_path, time_machine
):
    with ftp_server(tmp_path) as server:
        settings.CHANNELS = {"gts": server.url}
        server.drops_rename_reply = True
        alert(registry)
        dispatcher.drain("gts")
        (file,) = server.folder.iterdir()
        collected = file.rename(tmp_path / "collected")
        time_machine.shift(timedelta(minutes=3))
        make_retries_due()
        dispatcher.drain("gts")
    assert file.read_bytes() == collected.read_bytes()
    assert [each.outcome for each in Delivery.objects.get().log.all()] == ["temporary", "sent"]


def test_information_and_its_retraction_are_not_urgent(registry, switch):
    issue_next(alert(registry, depth_km=150).event, registry.operator, Kind.RETRACTION)
    assert sent(switch) == ["WEMM42 ZZZZ 301200", "WEMM42 ZZZZ 301200 CCA"]
    assert {path.suffix for path in switch.iterdir()} == {".a"}


@pytest.mark.parametrize("kind", [Kind.END, Kind.CANCELLATION, Kind.RETRACTION])
def test_what_lifts_an_alert_keeps_its_heading_though_the_epicentre_moves(
    registry, switch, time_machine, kind
):
    event = alert(registry, **ATLANTIC).event
    events.revise(event, registry.operator, samos())
    time_machine.shift(timedelta(minutes=5))
    issue_next(event, registry.operator, kind)
    assert sent(switch) == ["WENT40 ZZZZ 301200", "WENT40 ZZZZ 301205"]


def test_an_alert_that_moves_goes_under_both_headings_once(registry, switch, time_machine):
    event = alert(registry).event
    events.revise(event, registry.operator, samos(**ATLANTIC))
    for kind, options in [(None, {}), (None, {}), (Kind.RETRACTION, {"retracts": 1})]:
        time_machine.shift(timedelta(minutes=1))
        issue_next(event, registry.operator, kind, **options)
    sent(switch)
    files = [read(path) for path in sorted(switch.iterdir())]
    assert [[heading[:6] for heading, _ in file] for file in files] == [
        ["WEMM40"],
        ["WENT40", "WEMM40"],
        ["WENT40"],
        ["WENT40", "WEMM40"],
    ]
    assert sorted(path.name for path in switch.iterdir())[-1] == "ZZZZ00000004.ua"
    assert {text for _, text in files[1]} == {event.bulletins.get(number=2).text}


@pytest.mark.parametrize(
    ("option", "expected"),
    [("", ["WEMM40", "WENT40"]), ("?areas=NT,MQ", ["WEMQ40", "WENT40"]), ("?areas=ME", ["WEME40"])],
)
def test_an_override_in_another_basin_adds_its_registered_heading(
    registry, switch, settings, option, expected
):
    settings.CHANNELS["gts"] += option
    event, user = open_samos(registry), registry.operator
    evidence.override(event, user, areas=["PT:atlantic"], level=Level.ADVISORY, reason="Strait")
    issue_next(event, user)
    assert [heading[:6] for heading in sent(switch)] == expected


def test_information_that_becomes_an_alert_changes_its_heading(registry, switch):
    event = alert(registry, depth_km=150).event
    events.revise(event, registry.operator, samos())
    issue_next(event, registry.operator)
    issue_next(event, registry.operator, Kind.RETRACTION, retracts=1)
    assert sent(switch) == ["WEMM42 ZZZZ 301200", "WEMM40 ZZZZ 301200", "WEMM40 ZZZZ 301200 CCA"]


def test_two_events_in_one_minute_have_different_headings(registry, switch):
    alert(registry)
    alert(registry, Mode.EXERCISE)
    assert sent(switch) == ["WEMM40 ZZZZ 301200", "WEMM40 ZZZZ 301200 RRA"]


def test_a_test_of_the_gts_alone_goes_under_the_first_registered_area(registry, switch, settings):
    settings.CHANNELS["gts"] += "?areas=nt,mq"
    test = events.open_test(registry.operator, Scope(networks=(Channel.GTS,)))
    issue_next(test, registry.operator)
    alert(registry)
    assert sent(switch) == ["WENT40 ZZZZ 301200", "WEMQ40 ZZZZ 301200"]


def test_a_bulletin_issued_under_a_wrong_url_goes_once_that_is_mended(registry, switch, settings):
    settings.CHANNELS["gts"] = "nonsense"
    alert(registry)
    assert sent(switch) == []
    settings.CHANNELS["gts"] = switch.as_uri()
    make_retries_due()
    assert sent(switch) == ["WEMM40 ZZZZ 301200"]


def test_an_alert_from_before_the_gts_was_connected_ends_urgently(registry, switch, settings):
    url = settings.CHANNELS.pop("gts")
    event = alert(registry).event
    settings.CHANNELS["gts"] = url
    issue_next(event, registry.operator, Kind.CANCELLATION)
    assert sent(switch) == ["WEMM40 ZZZZ 301200"]


def test_a_provider_with_no_location_indicator_is_not_on_the_gts(registry):
    registry.provider.gts_centre = ""
    registry.provider.save()
    assert not alert(registry).message.deliveries.filter(channel="gts").exists()


def test_a_long_message_goes_as_whole_bulletins_in_one_file(registry, switch):
    ForecastPoint.objects.bulk_create(
        ForecastPoint(country_id="GR", name=f"Pier {number}", latitude=37.798, longitude=26.676)
        for number in range(200)
    )
    issue_next(open_samos(registry), registry.operator)
    assert sent(switch) == ["WEMM40 ZZZZ 301200", "WEMM40 ZZZZ 301200 RRA"]
    (file,) = switch.iterdir()
    assert sum(text.count("GREECE - PIER") for _, text in read(file)) == 200
