import gc
from functools import cache

import pytest
from hypothesis import settings

gc.set_threshold(50_000)  # With Django loaded, the default spends much of the run collecting.

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

pytest_plugins = [
    "tests.fixtures.audit",
    "tests.fixtures.registry",
    "tests.fixtures.mail",
    "tests.fixtures.browser",
]


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Count a skipped test as a failure.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, which --no-skips forbids: {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session", autouse=True)
def _solve_each_earthquake_once():
    """Most tests open the same few events, and the solver is a pure function."""
    from forecast import travel_times

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(travel_times, "solve", cache(travel_times.solve))
        yield
