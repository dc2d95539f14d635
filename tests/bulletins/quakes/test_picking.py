import pytest

from bulletins.quakes import Report, pick
from common.errors import InputError

REPORTS = [Report(f"e{n}", magnitude=n / 2) for n in range(12)]


def test_the_only_report_needs_no_id():
    assert pick(REPORTS[:1], None) is REPORTS[0]


def test_a_report_is_picked_by_id():
    assert pick(REPORTS, " E3") is REPORTS[3]


@pytest.mark.parametrize(("event_id", "cause"), [(None, "12 earthquakes"), ("x", "no event 'x'")])
def test_otherwise_the_largest_are_offered(event_id, cause):
    with pytest.raises(InputError, match=rf"{cause}.*: e11 \(M5.5\), e10 .* and 2 smaller"):
        pick(REPORTS, event_id)
