"""From a record of waves, or a provider's file, to each zone's threat."""

import gzip
import json

import msgspec
import numpy as np
import pytest

from bulletins.models.zones import ZoneVersion
from bulletins.waves.sites import Site, SiteHeights
from bulletins.zones import archives, differences, modelling
from bulletins.zones.forecast_files import read_forecast
from bulletins.zones.terms import Category, Figures, Zone, judge, judge_all
from common.errors import InputError
from common.tables.writing import Format, Sheet, write_tables
from forecast.bundle import DATA
from forecast.member_states import IOTWMS_MEMBER_STATES
from forecast.waves import shore
from forecast.waves.envelopes import Envelope
from forecast.waves.terms import Heights
from tests.bulletins.zones.files import dbf_of

ZONES = [
    Zone(id="007", name="Galle", country="LK", country_name="Sri Lanka"),
    Zone(id="8", name="North", country="LK", country_name="Sri Lanka"),
    Zone(id="9", name="North", country="MV", country_name="Maldives"),
]
VERSION = ZoneVersion(number=1, id_column="NR", zones_data=msgspec.to_builtins(ZONES))


def read(data, thresholds=None):
    return read_forecast(data, VERSION, thresholds or {})


def categories(reading):
    return [each.category for each in reading.zones]


def test_every_member_state_has_shipped_zones_with_names_of_their_own():
    zones = json.loads(gzip.decompress((DATA / "zones.json.gz").read_bytes()))

    assert {zone["country"] for zone in zones} >= IOTWMS_MEMBER_STATES.keys()
    assert len({(zone["country"], zone["name"]) for zone in zones}) == len(zones)
    assert all(zone["parts"] and zone["coast"] and zone["name"].isascii() for zone in zones)


@pytest.mark.parametrize("threshold_m", [0.0705, 0.3005, 0.5005, 1.1005, 5])
def test_an_envelope_gives_the_times_that_a_run_at_that_threshold_would(threshold_m):
    minutes = np.arange(0, 600, 0.4)
    swell = 0.4 * np.exp(-(((minutes - 150) / 110) ** 2)) * (minutes > 40)
    record = swell * np.sin(minutes / 3.1) * (1 + 0.3 * np.sin(minutes / 17)), minutes, 100
    envelope, direct = shore.envelope_from(*record), shore.heights_from(*record, threshold_m)

    assert (envelope.first_at(threshold_m), envelope.last_at(threshold_m)) == (direct.t2, direct.t4)


def test_a_zone_takes_the_worst_of_its_coast_and_an_unreached_one_is_not_assessed():
    def row(zone, **heights):
        return SiteHeights(Site(name="", zone=zone), Heights(**heights))

    figures = modelling.worst_by_zone(
        [row("007", max_beach=0.6, t1=50, t3=60), row("007", max_beach=2, t1=70, t3=90), row("8")],
        [Envelope([(55, 0.6)], [(200, 0.6)], 600), Envelope([(80, 2)], [(90, 2)], 600), None],
    )
    agreed, unreached, _ = judge_all(ZONES, figures, {})
    raised = judge(ZONES[0], figures["007"], 1)

    assert agreed.heights == Heights(max_beach=2, t1=50, t2=55, t3=90, t4=200)
    assert (raised.heights.t2, raised.heights.t4) == (80, 90)
    assert unreached.category is Category.NOT_ASSESSED


def test_the_threshold_is_inclusive_and_a_country_may_have_its_own():
    table = b"id,max_beach\n7,0.5\n8,0.499\n9,0.3"

    assert [each.is_threat for each in read(table).zones] == [True, False, False]
    assert [each.is_threat for each in read(table, {"MV": 0.25}).zones] == [True, False, True]


def test_a_dbf_a_zip_and_a_workbook_read_alike():
    columns, rows = (
        "NR MAX_BEACH T1 T2 T4",
        [("007", 1.25, 100, 110, 300), ("8", 0.1, 90, 0, -9999)],
    )
    dbf = dbf_of(columns, *rows)
    book = write_tables([Sheet("Forecast", [columns.split(), *rows])], Format.XLSX)

    for data in (dbf, archives.zipped({"a.dbf": dbf, "a.cpg": b"UTF-8"}), book):
        assert read(data).figures == {
            "007": Figures(Heights(max_beach=1.25, t1=100, t2=110, t4=300)),
            "8": Figures(Heights(max_beach=0.1, t1=90)),
        }


@pytest.mark.parametrize("row", [b"7;1.25;1,500", b"7;1,25;1.500"])
def test_the_decimal_mark_of_the_height_tells_what_groups_thousands(row):
    assert read(b"id;max_beach;t4\n" + row).figures["007"].heights.t4 == 1500


def test_a_zone_left_out_or_blank_is_not_assessed_unless_someone_vouches_for_it():
    reading = read(b"name,country,max_beach\nGalle,,\nNorth,Maldives,0.1")
    vouched = judge_all(ZONES, reading.completed(rest_is_clear=True), {})

    assert categories(reading) == [Category.NOT_ASSESSED] * 2 + [Category.NO_THREAT]
    assert {each.category for each in vouched} == {Category.NO_THREAT}


def test_nobody_can_vouch_for_the_rest_while_a_row_is_unmatched():
    reading = read(b"name,country,max_beach\nNorth,MV,0.1\nGale,LK,3")

    assert "match no zone, and are ignored: 'Gale' (row 3)" in reading.notes[0]
    with pytest.raises(InputError, match="may be theirs: 'Gale'"):
        reading.completed(rest_is_clear=True)


def test_a_file_that_names_a_zone_otherwise_is_doubted():
    assert "'Matara' for Galle" in read(b"id,name,max_beach\n7,Matara,0.1").notes[0]


def test_a_category_that_the_height_contradicts_and_missing_times_are_reported():
    reading = read(b"id,max_beach,category\n7,0.9,No Threat\n8,,No Threat")

    assert categories(reading)[:2] == [Category.THREAT, Category.NO_THREAT]
    assert [note.rpartition(": ")[2] for note in reading.notes] == ["Galle.", "Galle."]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"id,max_beach\n1,1", "No row of the file matches"),
        (b"name,max_beach\nNorth,1", "Several zones have this name"),
        (b"id,max_beach\n7,1\n007,2", "Row 3 '007': An earlier row"),
        (b"id,max_beach (cm)\n7,50", "must be in metres"),
        (b"id,max_beach\n7,high", "not a number"),
        (b"id,max_beach,category\n7,,Threat", "under threat, but has no max_beach"),
        (b"max_beach,t1\n1,2", "id or name"),
        (dbf_of("ID HEIGHT", ("7", 1.0)), "no column for max_beach"),
    ],
)
def test_a_bad_forecast_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_forecasts_differ_only_where_both_have_assessed_a_zone():
    entries = [
        differences.Entry("A", "", read(b"id,max_beach\n7,3\n8,0.6\n9,2").zones),
        differences.Entry("B", "", read(b"id,max_beach\n7,1\n8,0.4").zones),
    ]
    (pair,) = differences.pairs(entries)

    assert [(line.zone.id, line.is_disputed) for line in differences.lines(entries)] == [
        ("8", True),
        ("9", False),
        ("007", False),
    ]
    assert (pair.both, pair.only_one, pair.only_other, pair.within_twofold) == (1, 1, 0, 1)
    assert pair.median_ratio == pytest.approx(2.25)
