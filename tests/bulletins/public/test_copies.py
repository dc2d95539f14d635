from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event
from types import SimpleNamespace

import pytest
from django.test import RequestFactory

from bulletins.public.copies import Answer, _copies, copied
from common import copies


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(seconds=100.0, monotonic=lambda: clock.seconds)
    monkeypatch.setattr(copies, "time", clock)
    monkeypatch.setattr(copies, "FRESH_SECONDS", 1)
    return clock


def get(view, path="/"):
    return view(RequestFactory().get(path)).text


def test_a_copy_serves_for_a_second_whatever_the_query(clock):
    view = copied(lambda: Answer(str(clock.seconds)))
    get(view)

    clock.seconds = 100.9
    assert get(view, "/?avoid-caches=1") == "100.0"
    clock.seconds = 101.1
    assert get(view) == "101.1"


def test_readers_do_not_queue_behind_the_one_who_renews_it(clock):
    started, may_end = Event(), Event()

    def make():
        if clock.seconds > 100:
            started.set()
            may_end.wait(10)
        return Answer(str(clock.seconds))

    view = copied(make)
    get(view)
    clock.seconds = 101.5
    with ThreadPoolExecutor(1) as pool:
        renewing = pool.submit(get, view)
        started.wait(10)
        meanwhile = get(view)
        may_end.set()

    assert (meanwhile, renewing.result()) == ("100.0", "101.5")


def test_made_up_addresses_cannot_fill_the_memory(monkeypatch):
    monkeypatch.setattr(copies, "MOST_COPIES", 5)
    view = copied(lambda page: Answer(page), is_paged=True)

    assert [get(view, f"/?page={n}") for n in range(12)] == [str(n) for n in range(12)]
    assert len(_copies) <= 5


def test_a_copy_that_skips_the_middleware_has_the_same_headers(db, client, clock):
    first, second = client.get("/public/"), client.get("/public/")
    unchanged = client.get("/public/", headers={"If-None-Match": first["ETag"]})

    assert hasattr(first.wsgi_request, "session")
    assert not hasattr(second.wsgi_request, "session")
    assert (second.content, dict(second.headers)) == (first.content, dict(first.headers))
    assert "Content-Security-Policy" in second
    assert (unchanged.status_code, unchanged.get("Content-Length")) == (304, None)
    assert client.post("/public/").status_code == 405


def test_a_copy_that_is_slow_to_make_lasts_as_long_as_its_maker_allows(clock):
    def make():
        clock.seconds += 0.5
        return clock.seconds

    held = copies.Copies()
    held.get("key", make, longest=4)

    clock.seconds = 103.9
    assert held.get("key", make) == 100.5
    clock.seconds = 104.1
    assert held.get("key", make) == 104.6


def test_a_crowd_waits_for_the_one_on_the_way_to_renew_a_copy_that_is_too_old(clock):
    def read():
        with held.turn("key") as copy:
            return copy

    held = copies.Copies()
    held.get("key", lambda: "old")
    clock.seconds += 60

    with ThreadPoolExecutor(3) as pool, held.turn("key") as own:
        others = [pool.submit(read) for _ in range(3)]
        assert not wait(others, timeout=0.05).done
        held.get("key", lambda: "new")

    assert (own, {each.result() for each in others}) == (None, {"new"})


def test_a_renewal_that_fails_leaves_the_turn_to_the_next(clock):
    held = copies.Copies()
    with pytest.raises(ZeroDivisionError):
        held.get("key", lambda: 1 / 0)

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(held.get, "key", lambda: "made").result(10) == "made"
