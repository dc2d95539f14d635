import json
import logging
import sys

import pytest

from twp_portal.operations.logs import Json, Lines

SECRETS = {
    "TWP_SECRET_KEY": "the-signing-key",
    "TWP_OLD_SECRET_KEYS": "the-first-key,the-second-key",
    "DATABASE_URL": "postgres://portal:pass%40word@db.example/portal",
    "TWP_SMS_URL": "kannel://sms.example/?username=portal&password=gateway-word",
    "TWP_HEARTBEAT_URL": "https://monitor.example/ping/check",
}


@pytest.fixture(params=[Lines, Json])
def formatter(request, monkeypatch):
    for name, value in SECRETS.items():
        monkeypatch.setenv(name, value)
    return request.param()


def record(message, **more):
    return logging.makeLogRecord({"msg": message, "levelname": "ERROR", "name": "a.b", **more})


@pytest.mark.parametrize(
    ("message", "secret"),
    [
        ("Signed with the-signing-key", "the-signing-key"),
        ("Signed with the-second-key", "the-second-key"),
        ("The server refused pass@word", "pass@word"),
        ("The gateway refused gateway-word", "gateway-word"),
        ("No answer from https://monitor.example/ping/check", "ping/check"),
        ("No answer from ftp://other:abc@files.example/", "abc"),
        ("GET /send?to=1&api_key=abc failed", "abc"),
        ("Authorization: Bearer twp_0123456789abcdefgh", "0123456789"),
    ],
)
def test_a_secret_is_hidden_in_a_message_and_in_a_traceback(formatter, message, secret):
    try:
        raise ValueError(message)
    except ValueError:
        line = formatter.format(record(message, exc_info=sys.exc_info()))

    assert secret not in line
    assert line.count("[hidden]") == 2


def test_the_secret_of_a_link_is_not_logged_when_its_page_fails(client, db, caplog, formatter):
    client.get("/join/0123456789abcdefghijklmnopqrstuv/")

    assert "/join/[hidden]/" in formatter.format(caplog.records[-1])
    assert "0123456789" not in formatter.format(caplog.records[-1])


def test_a_users_line_break_cannot_forge_an_entry():
    line = Json().format(record('one\n{"level": "INFO"}'))

    assert "\n" not in line
    assert json.loads(line)["level"] == "ERROR"


def test_changes_are_logged_by_route_and_polling_is_not(client, db, caplog):
    with caplog.at_level(logging.INFO, "twp_portal.operations.requests"):
        client.get("/healthz/web")
        client.post("/ack/its-secret/")

    (entry,) = [each for each in caplog.records if each.name.startswith("twp_portal")]
    assert (entry.method, entry.route, entry.status) == ("POST", "/ack/<str:token>/", 404)
