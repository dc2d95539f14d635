"""Requests that are refused before any view reads them."""

from io import BytesIO

import pytest
from django.core.files.base import ContentFile
from django.db import connection
from django.test import Client

from common.files import MEGABYTE
from tests.fixtures.registry import api_client, page_client

FORM = "application/x-www-form-urlencoded"
FILES = "multipart/form-data; boundary=x"


def announce(client, path, kind, megabytes):
    """The body is closed, so an attempt to read it would fail the test."""
    (body := BytesIO()).close()
    extra = {"CONTENT_TYPE": kind, "CONTENT_LENGTH": str(megabytes * MEGABYTE + 1)}
    return client.generic("POST", path, content_type=kind, **extra, **{"wsgi.input": body})


def test_an_oversized_body_is_refused_unread(registry):
    rest, pages = api_client(registry.operator), page_client(registry.operator)

    for client, path, kind, megabytes, words in [
        (rest, "/api/v1/events/", "application/json", 20, "limit is 20 MB"),
        (rest, "/api/v1/events/", FILES, 100, "limit is 100 MB"),
        (pages, "/events/new/", FORM, 20, "limit is 20 MB"),
        (pages, "/events/new/", FILES, 100, "limit is 100 MB"),
        (Client(enforce_csrf_checks=True), "/sign-in/", FILES, 1, "sending more than 1 MB"),
    ]:
        answer = announce(client, path, kind, megabytes)
        assert (answer.status_code, words in answer.text) == (413, True), (path, kind)


def test_a_body_is_not_read_for_a_caller_without_a_credential(db):
    assert announce(Client(), "/api/v1/events/", FILES, 50).status_code == 401
    assert announce(Client(), "/answer/unknown/", FILES, 50).status_code == 404


def test_too_many_fields_or_files_are_refused_with_the_limit(registry):
    rest, pages = api_client(registry.operator), page_client(registry.operator)
    files = {"file": [ContentFile(b"a", "a.csv") for _ in range(101)]}

    for answer, words in [
        (pages.post("/events/new/", "a=1&" * 1001, content_type=FORM), "fields: the limit is 1000"),
        (Client().post("/sign-in/", "a=1&" * 1001, content_type=FORM), "fields: the limit is 1000"),
        (rest.post("/api/v1/events/", files, format="multipart"), "files: the limit is 100"),
    ]:
        assert (answer.status_code, words in answer.text) == (400, True)


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(registry):
    answer = api_client(registry.operator).generic(
        "POST", "/api/v1/events/", HTTP_TRANSFER_ENCODING="chunked"
    )

    assert answer.status_code == 411
    assert "Content-Length" in answer.json()["detail"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [("[" * 100_000, "too deeply"), ('"\\ud800"', "surrogate"), ("1e999", "out of range")],
    ids=["nested", "surrogate", "infinite"],
)
def test_json_that_cannot_be_stored_is_refused(registry, body, cause):
    rest = api_client(registry.operator)

    answer = rest.post("/api/v1/events/", body, content_type="application/json")

    assert answer.status_code == 400
    assert cause in answer.json()["detail"]


@pytest.mark.parametrize("path", ["/join/a/?next=%00", "/public/api/events/?a=%00"])
def test_a_nul_in_an_address_is_refused(db, path):
    answer = Client().get(path)

    assert (answer.status_code, "NUL" in answer.text) == (400, True)


def test_an_id_that_the_database_cannot_hold_is_refused(registry):
    answer = page_client(registry.greek).get(f"/reports/{'9' * 30}/")

    assert answer.status_code == (400 if connection.vendor == "sqlite" else 404)
