from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from django.db import connection, transaction

from dissemination.channels import gts
from dissemination.channels.contract import PermanentError, SettingsError
from dissemination.channels.gts.formats import ROOM, BulletinFile, heading_of, octets
from dissemination.channels.gts.numbering import number
from dissemination.models import GtsCircuit

NOON = datetime(2020, 10, 30, 12, 0, 5, tzinfo=UTC)


def numbered(*texts, **changes):
    terms = {"designators": ["WEME40"], "centre": "ZZZZ", "time": NOON, "urgent": True}
    return number(texts or ["TEXT\n"], **terms | changes)


def headings(file):
    return [heading_of(bulletin) for bulletin in file.bulletins]


def test_a_file_holds_each_bulletin_in_its_envelope_after_its_length(db):
    file = numbered("ONE\n\nTWO\n", "THREE\n")
    assert file.name == "ZZZZ00000001.ua"
    assert file.data == (
        b"0000004700\x01\r\r\n001\r\r\nWEME40 ZZZZ 301200\r\r\nONE\r\r\n\r\r\nTWO\r\r\n\x03"
        b"0000004400\x01\r\r\n002\r\r\nWEME40 ZZZZ 301200 RRA\r\r\nTHREE\r\r\n\x03"
    )
    assert BulletinFile.from_parts(file.parts) == file


def test_several_designators_share_a_file_and_skip_no_number(db):
    numbered()
    file = numbered("A\n", "B\n", designators=["WENT40", "WEME40"])
    assert [bulletin.split("\r\r\n")[1:4] for bulletin in file.bulletins] == [
        ["002", "WENT40 ZZZZ 301200", "A"],
        ["003", "WENT40 ZZZZ 301200 RRA", "B"],
        ["004", "WEME40 ZZZZ 301200 RRA", "A"],
        ["005", "WEME40 ZZZZ 301200 RRB", "B"],
    ]
    assert (file.name, numbered().name) == ("ZZZZ00000002.ua", "ZZZZ00000003.ua")


def test_the_letter_runs_to_x_and_stays_there(db):
    endings = [heading[19:] for heading in headings(numbered(*["TEXT\n"] * 27))]
    assert endings[:3] == ["", "RRA", "RRB"]
    assert endings[-4:] == ["RRW", "RRX", "RRX", "RRX"]


@pytest.mark.parametrize(
    "change",
    [
        {"time": NOON + timedelta(seconds=55)},
        {"time": NOON.replace(month=11)},
        {"centre": "YYYY"},
        {"designators": ["WEME42"]},
    ],
)
def test_another_minute_month_centre_or_designator_starts_afresh(db, change):
    numbered()
    assert len(headings(numbered(**change))[0].split()) == 3


def test_the_sequence_numbers_come_round(db):
    GtsCircuit.objects.create(pk=1, bulletins=998, files=99_999_999)
    file = numbered("A\n", "B\n", "C\n", urgent=False)
    assert [bulletin.split()[1] for bulletin in file.bulletins] == ["999", "000", "001"]
    assert file.name == "ZZZZ00000001.a"


def test_an_issue_that_rolls_back_uses_nothing_up(db):
    with transaction.atomic():
        abandoned = numbered()
        transaction.set_rollback(True)
    assert numbered() == abandoned


def test_issues_at_the_same_moment_share_no_heading_number_or_name(transactional_db):
    start = Barrier(8)

    def issue(_):
        start.wait()
        try:
            return numbered()
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        files = list(pool.map(issue, range(8)))
    assert len({headings(file)[0] for file in files}) == len({file.name for file in files}) == 8
    assert sorted(int(file.bulletins[0].split()[1]) for file in files) == list(range(1, 9))


def test_a_text_that_fills_the_room_makes_exactly_15000_octets(db):
    text = ("X" * 69 + "\n") * 207
    text += "X" * (ROOM - octets(text + "\n")) + "\n"
    numbered()
    assert len(BulletinFile.from_parts(numbered(text).parts).bulletins[0]) == 15_000
    with pytest.raises(PermanentError):
        BulletinFile.from_parts(numbered(text + "\n").parts)


@pytest.mark.parametrize("text", ["END\x03\n", "X" * 70 + "\n", "É\n", "A\rB\n"])
def test_a_text_that_would_break_the_envelope_is_held_back(db, text):
    with pytest.raises(PermanentError, match="no valid GTS bulletin"):
        BulletinFile.from_parts(numbered(text).parts)


def test_a_slip_in_the_areas_is_named(tmp_path):
    with pytest.raises(SettingsError, match="areas=MQ,NT"):
        gts.transport(f"{tmp_path.as_uri()}?areas=WEME40")
