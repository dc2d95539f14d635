from dataclasses import replace

import numpy as np
import pytest
from capvalidator import check_schema
from django.db import connection
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from bulletins import evidence
from bulletins.cap import writing
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Bulletin
from bulletins.regions import iotwms
from bulletins.regions.services.neam import coverage
from bulletins.renditions.edition import Edition
from common.modes import Mode
from contacts.models import CoastAttribution, Provider
from forecast.basins import Basin
from forecast.coasts import _shore, stretches
from forecast.geometry import distances_km
from tests.bulletins.cap.scenes import every_kind, parsed, texts
from tests.bulletins.scenes import add_reading, alert, issue_next
from tests.reference import reference_file


def info_for(bulletin, label):
    (info,) = parsed(bulletin.cap).xpath("info[area/areaDesc = $label]", label=label)
    return info


def covers(circles, lats, lons):
    inside = np.zeros(np.shape(lats), bool)
    for circle in circles:
        lat, lon, radius = map(float, circle.replace(",", " ").split())
        inside |= distances_km(lat, lon, np.asarray(lats), np.asarray(lons)) <= radius
    return inside.all()


def circles_of(bulletin, label):
    return parsed(bulletin.cap).xpath("//area[areaDesc = $label]/circle/text()", label=label)


@pytest.mark.parametrize(
    ("mode", "status"), [(Mode.LIVE, "Actual"), (Mode.EXERCISE, "Exercise"), (Mode.TEST, "Test")]
)
def test_every_kind_passes_wmos_validator_and_shows_its_mode(registry, mode, status):
    for bulletin in every_kind(registry, mode):
        cap = parsed(Bulletin.objects.get(pk=bulletin.pk).cap)
        marks = {headline.rpartition(": ")[0] for headline in texts(cap, "info/headline")}

        assert check_schema(bulletin.cap.encode()).passed, bulletin.kind
        assert cap.findtext("status") == status
        assert marks == {"" if mode == Mode.LIVE else mode.upper()}
        assert sorted(texts(cap, "info/area/areaDesc")) == sorted(
            area.label for area in bulletin.content.areas
        )


def test_every_kind_and_mode_is_valid_under_the_oasis_schema(registry):
    schema = etree.XMLSchema(file=str(reference_file("samples/cap/CAP-v1.2.xsd")))
    bulletins = [bulletin for mode in Mode for bulletin in every_kind(registry, mode)]

    assert {bulletin.kind for bulletin in bulletins} == set(Kind) - set(iotwms.KINDS) | {
        Kind.RETRACTION,
        Kind.TEST,
    }
    for bulletin in bulletins:
        schema.assertValid(etree.fromstring(bulletin.cap.encode()))


def test_each_level_has_one_block_with_its_areas_and_arrival_times(registry):
    bulletin = alert(registry, magnitude=6.7)
    greece = info_for(bulletin, "Greece")

    assert texts(parsed(bulletin.cap), "info/severity") == ["Extreme", "Moderate", "Minor"]
    assert greece.findtext("event") == "Tsunami Watch"
    assert greece.xpath("area[areaDesc = 'Greece']/geocode/value/text()") == ["GR"]
    assert any(value.endswith("GR watch Karlóvasi") for value in texts(greece, "parameter/value"))
    assert bulletin.text.strip() in texts(greece, "parameter/value")
    assert info_for(bulletin, "France (Atlantic)").findtext("event") == "Tsunami Information"


def test_later_messages_cite_all_earlier_ones_as_they_were_sent(registry):
    first = alert(registry)
    Provider.objects.update(sender_email="new@alpha.example")
    first.event.refresh_from_db()
    kinds = Kind.ONGOING, Kind.CANCELLATION, Kind.RETRACTION
    issued = [first, *(issue_next(first.event, registry.operator, kind) for kind in kinds)]
    caps = [parsed(bulletin.cap) for bulletin in issued]
    names = [",".join(map(cap.findtext, ["sender", "identifier", "sent"])) for cap in caps]

    assert [cap.findtext("msgType") for cap in caps] == ["Alert", "Update", "Cancel", "Alert"]
    assert [cap.findtext("sender") for cap in caps[:2]] == [
        "bulletins@alpha.example",
        "new@alpha.example",
    ]
    for count, cap in enumerate(caps):
        assert cap.findtext("references", "").split() == names[:count]


def test_a_retraction_cancels_and_says_why(registry):
    retraction = issue_next(alert(registry).event, registry.operator, Kind.RETRACTION)
    cap = parsed(retraction.cap)

    assert cap.findtext("msgType") == "Cancel"
    assert cap.findtext("note") == "Message 001 was issued in error and is withdrawn."
    assert info_for(retraction, "Greece").findtext("responseType") == "AllClear"
    assert texts(cap, "info/headline")[-1] == "Tsunami information withdrawn"


def test_a_lifted_area_is_told_so_and_a_raised_one_joins_its_level(registry):
    event, user = alert(registry, magnitude=6.7).event, registry.operator
    evidence.override(event, user, areas=["GR:mediterranean"], level=Level.INFORMATION, reason="x")
    evidence.override(event, user, areas=["IT:mediterranean"], level=Level.WATCH, reason="x")
    update = issue_next(event, user)
    greece = info_for(update, "Greece")

    assert parsed(update.cap).findtext("msgType") == "Update"
    assert (greece.findtext("event"), greece.findtext("urgency")) == (
        "Tsunami Watch Cancelled",
        "Past",
    )
    assert circles_of(update, "Greece")
    assert texts(parsed(update.cap), "info/event").count("Tsunami Watch") == 1
    assert {"IT", "TR"} <= set(texts(info_for(update, "Italy"), "area/geocode/value"))


def test_the_end_of_an_observed_tsunami_leaves_the_all_clear_to_local_authorities(registry):
    event = alert(registry).event
    add_reading(event, registry.operator)
    update, end = (issue_next(event, registry.operator, kind) for kind in (Kind.ONGOING, Kind.END))

    assert info_for(update, "Greece").findtext("certainty") == "Observed"
    assert info_for(end, "Greece").findtext("responseType") == "Monitor"


def test_circles_cover_the_whole_coast_and_not_the_country(registry):
    bulletin = alert(registry)
    shore = _shore(Basin.MEDITERRANEAN)
    greek = shore.stretch == [stretch.id for stretch in stretches()].index("gr-mediterranean")
    france = circles_of(bulletin, "France (Mediterranean)")

    assert covers(circles_of(bulletin, "Greece"), shore.lats[greek], shore.lons[greek])
    assert covers(france, 43.695, 7.268)  # Nice
    assert not covers(france, 45.76, 4.84)  # Lyon
    assert not covers(france, 47.73, -3.363)  # Lorient


def test_circles_follow_the_secretariats_choice_of_country(registry):
    CoastAttribution.objects.create(
        stretch="mt-mediterranean", country_id="GR", changed_by=registry.secretariat
    )

    assert covers(circles_of(alert(registry), "Greece"), 35.9, 14.51)


def test_an_area_with_no_shore_of_its_own_is_drawn_by_its_points(registry):
    circles = coverage.circles_by_area(alert(registry).content, {"gr-mediterranean": "IT"})

    assert sorted(circles["GR:mediterranean"]) == ["35.52,24.02 5", "37.80,26.68 5"]


def test_a_failure_even_in_the_database_does_not_stop_the_issue(registry, monkeypatch, caplog):
    def fail(*arguments):
        with connection.cursor() as cursor:
            cursor.execute("SELECT * FROM no_such_table")

    with monkeypatch.context() as patch:
        patch.setattr(writing, "_earlier", fail)
        bulletin = alert(registry)
    following = parsed(issue_next(bulletin.event, registry.operator).cap)

    assert (bulletin.number, bulletin.cap) == (1, "")
    assert bulletin.message.deliveries.exists()
    assert "could not be written as CAP" in caplog.text
    assert following.findtext("msgType") == "Alert"


def test_users_text_stays_text(registry):
    bulletin = alert(registry)
    content, provider = bulletin.content, bulletin.event.provider
    pieces = st.sampled_from(["</areaDesc>", "]]>", "&amp;", "\0", "\r", "\ufffe", ", "])

    @given(st.lists(pieces | st.text(max_size=4), max_size=5).map("".join))
    def check(typed):
        name = f"A{typed}Z"
        provider.agency.name = provider.sender_email = name
        area = replace(content.areas[0], label=name, level=Level.INFORMATION)
        bulletin.content = replace(content, areas=(area,), location=name)
        edition = Edition.of(bulletin, bulletin.issued_at)
        vars(edition)["text"] = name
        xml = edition.cap
        cap = parsed(xml)

        assert check_schema(xml.encode()).passed
        assert not set(cap.findtext("sender")) & set(" ,<&")
        (written,) = texts(cap, "info/area/areaDesc")
        for mine, theirs in zip(written, name, strict=True):
            assert mine == theirs or (mine == " " and not theirs.isprintable())

    check()
