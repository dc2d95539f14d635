from datetime import UTC, datetime

import pytest

from common.errors import InputError
from evaluation.questionnaires.definitions import load
from evaluation.questionnaires.values import read_time, spell
from tests.evaluation.questionnaires.scenes import DRILL

LATE = datetime(2026, 3, 1, 23, 58, tzinfo=UTC)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('key = "plan"', 'key = "warned"', "“warned” is used twice"),
        ('kind = "number"', 'kind = "integer"', "integer"),
        ("least = 0", "minimum = 0", "unknown field `minimum`"),
        ('when = { warned = ["yes"] } }', 'when = { level = ["local"] } }', "not an earlier"),
        ('warned = ["yes"]', 'warned = ["maybe"]', "“maybe”, which “warned” does not offer"),
        ('kind = "paragraph"', 'kind = "choice"', "“plan” must have choices"),
        ('["radio", "Radio"]', '["sirens", "Radio"]', "has a choice twice"),
        ('kind = "file"', 'kind = "file", standing = true', "cannot be standing"),
        ("version = 1", "version = 2", "named drill.v2.toml"),
        ("[[sections]]", "[[sections]", "line 5"),
    ],
)
def test_a_faulty_form_is_refused_with_the_cause(tmp_path, old, new, said):
    path = tmp_path / DRILL.name
    path.write_text(DRILL.read_text().replace(old, new))

    with pytest.raises(InputError, match=said):
        load(path)


@pytest.mark.parametrize(
    "typed",
    [
        "00:03",
        "0:03:00",
        "0003",
        "000300Z",
        "00.03.00",
        "00h03 UTC",
        "02:03+02:00",
        "2026-03-02 00:03",
    ],
)
def test_a_time_is_read_as_people_write_it_and_across_midnight(typed):
    assert read_time(typed, LATE) == datetime(2026, 3, 2, 0, 3, tzinfo=UTC)


@pytest.mark.parametrize("typed", ["25:00", "soon", "10:61", "10:05 CET", "2026-03-02"])
def test_what_is_no_time_is_refused(typed):
    with pytest.raises(InputError, match="like"):
        read_time(typed, LATE)


def test_a_time_far_from_the_reference_is_spelled_with_its_date():
    assert spell(datetime(2026, 3, 2, 0, 3, tzinfo=UTC), LATE) == "00:03:00"
    assert spell(datetime(2026, 3, 4, 0, 3, tzinfo=UTC), LATE) == "2026-03-04 00:03:00"
