import gzip
import json

import pytest

from tests.releases import KEPT, RELEASES, interface


@pytest.mark.drill
@pytest.mark.parametrize("release", RELEASES)
def test_a_program_for_an_earlier_release_still_finds_what_it_uses(release):
    kept = json.loads(gzip.decompress((KEPT / release / "interface.json.gz").read_bytes()))

    assert interface.breaks(kept) == []


def issue(event, mode="live", *, user, note=""):
    """Stands for today's form of a function."""


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        (["event", "mode=", "*user", "*note="], []),
        (["event", "*user"], []),
        (["event", "mode", "*user"], []),
        (["event", "mode="], ["now needs user"]),
        (["event=", "*user"], ["now needs event"]),
        (["event", "*user", "*force="], ["has lost force"]),
        (["event", "user"], ["no longer starts with (event, user)"]),
    ],
)
def test_only_a_change_that_breaks_a_call_is_found(earlier, expected):
    assert list(interface.changes(f"{__name__}:issue", earlier)) == expected


def test_a_lost_name_is_found():
    assert list(interface.changes(f"{__name__}:withdraw", [])) == ["is gone"]
