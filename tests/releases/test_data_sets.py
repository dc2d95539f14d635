import gzip

import pytest

from tests.releases import KEPT, RELEASES, databases

pytestmark = pytest.mark.drill


@pytest.mark.parametrize("kind", databases.KINDS)
@pytest.mark.parametrize("release", RELEASES)
def test_the_data_of_an_earlier_release_migrates_and_opens_whole(release, kind):
    with databases.empty(kind) as (scratch, run):
        for ending in ("backup", "json"):
            packed = KEPT / release / f"{kind}.{ending}.gz"
            (scratch / ending).write_bytes(gzip.decompress(packed.read_bytes()))

        run("twp_portal", "restore", "--send-waiting", scratch / "backup")

        assert run("tests.releases.data_set", "read", scratch / "json").decode().splitlines() == []
