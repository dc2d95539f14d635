from itertools import pairwise

import pytest

from tests.deployment import compose

pytestmark = pytest.mark.drill


@pytest.fixture(scope="module")
def services(tmp_path_factory):
    return compose.services(tmp_path_factory.mktemp("compose"))


def test_every_queue_has_one_worker(services, settings):
    queues = [
        queue
        for service in services.values()
        for option, value in pairwise(compose.words_of(service))
        if option == "--queues"
        for queue in value.split(",")
    ]

    assert sorted(queues) == sorted(settings.CELERY_TASK_QUEUES)


def test_only_the_proxy_is_open_and_whatever_stays_up_is_checked(services):
    unchecked = [name for name, each in services.items() if "interval" not in each["healthcheck"]]

    assert [name for name, each in services.items() if "ports" in each] == ["proxy"]
    assert unchecked == ["upgrade"]


@pytest.mark.parametrize("name", ["TWP_SECRET_KEY", "POSTGRES_PASSWORD", "TWP_HOST"])
def test_compose_refuses_an_empty_setting_by_name(tmp_path, name):
    read = compose.read_by_compose(tmp_path, compose.filled_in(**{name: ""}))

    assert read.returncode != 0
    assert "Set it in .env" in read.stderr
