import json
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pytest

from bulletins.models import Sample
from bulletins.sea_level import service
from tests.bulletins.sea_level.scenes import earthquake, levels, look, station
from tests.fixtures.registry import page_client

NOON = datetime(2022, 3, 12, 12, tzinfo=UTC)


@pytest.fixture
def ioc(settings):
    """Answers each code with its (status, body) in ``replies``, and any other not at all."""
    state = SimpleNamespace(replies={}, asked=[])
    done = Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            query = dict(parse_qsl(urlsplit(self.path).query))
            state.asked.append(query)
            if query["code"] not in state.replies:
                done.wait()
                return
            status, body = state.replies[query["code"]]
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, *args):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        settings.SEA_LEVEL_URL = state.url = f"http://127.0.0.1:{server.server_port}/service.php"
        yield state
        done.set()
        server.shutdown()


def reply(*records):
    """The sensors are mixed, in order of time."""
    samples = sorted((each for record in records for each in record), key=lambda each: each.time)
    return 200, json.dumps(
        [
            {
                "slevel": each.metres,
                "stime": f"{each.time:%Y-%m-%d %H:%M:%S}",
                "sensor": each.sensor,
            }
            for each in samples
        ]
    )


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((200, '[{"error": "Incorrect code"}]'), "The service says 'Incorrect code'"),
        ((200, "<html>Maintenance</html>"), "not JSON"),
        ((200, '[{"slevel": 0.9, "sti'), "not JSON"),
        ((200, '{"slevel": 0.9}'), "must be a list"),
        ((503, ""), "HTTP 503"),
        (None, "No answer within"),
    ],
)
def test_a_failure_is_put_into_words(ioc, monkeypatch, answer, message):
    if answer:
        ioc.replies["kos"] = answer
    else:
        monkeypatch.setattr(service, "TIMEOUT_SECONDS", 0.1)

    with service.connect() as client, pytest.raises(service.ServiceError, match=message):
        service.fetch(client, ioc.url, "kos", NOON, NOON)


def test_an_open_event_fetches_a_day_and_then_only_what_is_new(registry, ioc):
    event = earthquake(registry)
    station("kos")
    ioc.replies["kos"] = reply(*(levels(event, sensor=name) for name in ("rad", "prs", "bat")))

    look()
    look()

    first, second = (datetime.fromisoformat(each["timestart"] + "Z") for each in ioc.asked)
    assert first == event.revision.origin_time - timedelta(hours=24)
    assert second > event.revision.origin_time
    assert Sample.objects.count() == 2 * len(levels(event))
    assert event.gauges.get().finding.notes == ("Sensor kos rad agrees.",)


def test_a_failing_station_is_shown_spares_the_others_and_catches_up(registry, ioc):
    event = earthquake(registry)
    station("kos"), station("syros")
    ioc.replies = {"kos": (500, ""), "syros": reply(levels(event))}

    look()
    page = page_client(registry.operator).get(f"/events/{event.pk}/sea-level/").text
    ioc.replies["kos"] = reply(levels(event))
    look()

    assert "kos: It answered HTTP 500." in page
    assert page.count(">Tsunami seen<") == 1
    assert {(g.finding.verdict, g.fetch_problem) for g in event.gauges.all()} == {("tsunami", "")}


def test_nothing_is_asked_without_an_address_or_an_event(registry, ioc, settings):
    station("kos")
    look()
    settings.SEA_LEVEL_URL = ""
    event = earthquake(registry)
    look()

    assert ioc.asked == []
    assert event.gauges.get().finding.reason == "There are no samples."
