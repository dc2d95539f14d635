"""Fills a database and notes what it holds, or holds a migrated one against such notes.

Each is a process of its own, on the database that DATABASE_URL names.
"""

import hashlib
import json
import re
import sys
from collections import Counter
from datetime import datetime
from pathlib import Path

import django
import time_machine
from django.apps import apps
from django.conf import settings
from django.contrib.auth import authenticate, get_user_model
from django.core.management import call_command
from django.db import connection, transaction
from django.test import Client
from django.test.utils import setup_test_environment
from django.urls import Resolver404, resolve
from django.utils import timezone

# Columns, as "table.column", that a migration rewrites or drops. Each has a test of its own.
MIGRATED = set()
WALKERS = ("operator", "greek", "secretariat", "io_operator", "lankan", "")
LINK = re.compile(r'(?:href|hx-get)="(/(?!static/)[^"#?]*)"')


def write(notes):
    from contacts.models import ApiToken
    from tests.fixtures.registry import make_registry
    from tests.releases import story
    from tests.releases.interface import PACKAGES
    from tests.twp_portal.access.sections import EXPECTED, make_objects

    call_command("migrate", verbosity=0)
    registry = make_registry()
    paths = make_objects(registry)
    story.tell(registry)
    token = ApiToken.objects.grant(registry.greek, "kept")
    own = [model for model in apps.get_models() if model.__module__.split(".")[0] in PACKAGES]
    if empty := [model._meta.label for model in own if not model._base_manager.exists()]:
        sys.exit(f"The story leaves these without a row: {', '.join(empty)}")

    now = timezone.now()
    listed = {
        (min(EXPECTED[line]), path)
        for line, path in paths.items()
        if line.startswith("GET ") and EXPECTED[line]
    }
    with time_machine.travel(now, tick=False):
        pages = {page for page in listed if _get(*page).status_code == 200}
        pages |= {page for username in WALKERS for page in _walk(username)}
    tables = {table: _summary(table) for table in connection.introspection.django_table_names(True)}
    document = {"at": now.isoformat(), "token": token, "pages": sorted(pages), "tables": tables}
    notes.write_text(json.dumps(document, sort_keys=True) + "\n")


def faults(notes):
    from tests.fixtures.registry import PASSWORD

    kept = json.loads(notes.read_text())
    for table, before in kept["tables"].items():
        after = _summary(table, before["rows"])["columns"]
        for column, digest in before["columns"].items():
            if after.get(column) != digest and f"{table}.{column}" not in MIGRATED:
                yield f"{table}.{column} has changed"
    for model in apps.get_models():
        list(map(str, model._base_manager.all()))
    with time_machine.travel(datetime.fromisoformat(kept["at"]), tick=False):
        if not authenticate(username="greek", password=PASSWORD):
            yield "the password no longer opens its account"
        headers = {"Authorization": f"Bearer {kept['token']}"}
        if Client().get("/api/v1/events/", headers=headers).status_code != 200:
            yield "the token no longer works"
        for username, path in kept["pages"]:
            if (status := _get(username, path).status_code) != 200:
                yield f"{path} answers {status} to {username or 'the public'}"


def _summary(table, only=None):
    """The rows' keys, and a digest of each column. Later rows and columns do not disturb it."""
    if table in ("auth_permission", "django_content_type"):  # Django keeps these up itself.
        return {"rows": [], "columns": {}}
    with connection.cursor() as cursor:
        key = connection.introspection.get_primary_key_column(cursor, table)
        cursor.execute(f'SELECT * FROM "{table}"')
        names = [column[0] for column in cursor.description]
        found = [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]
    rows = {str(row[key]): row for row in found}
    keys = sorted(rows) if only is None else only
    columns = {name: _digest([rows.get(each, {}).get(name) for each in keys]) for name in names}
    return {"rows": keys, "columns": columns}


def _digest(values):
    def plain(value):
        return bytes(value).hex() if isinstance(value, bytes | memoryview) else str(value)

    return hashlib.sha256(json.dumps(values, default=plain).encode()).hexdigest()[:12]


def _get(username, path):
    """Leaves the database as it was."""
    from tests.fixtures.registry import api_client, page_client

    with transaction.atomic():
        user = get_user_model().objects.filter(username=username).first()
        as_user = api_client if path.startswith("/api/v1/") else page_client
        client = as_user(user) if user else Client()
        answer = client.get(path)
        transaction.set_rollback(True)
    return answer


def _walk(username):
    """Follow links from the home page, to two pages of each route at most."""
    waiting, seen, visits = ["/" if username else "/public/"], set(), Counter()
    while waiting:
        path = waiting.pop()
        route = _route(path)
        if path in seen or route is None or visits[route] == 2:
            continue
        seen.add(path)
        visits[route] += 1
        answer = _get(username, path)
        if answer.status_code == 200:
            yield username, path
            if answer["Content-Type"].startswith("text/html"):
                waiting += sorted(LINK.findall(answer.text))


def _route(path):
    try:
        return resolve(path).route
    except Resolver404:
        return None


if __name__ == "__main__":
    django.setup()
    setup_test_environment()
    settings.WHITENOISE_AUTOREFRESH = True  # Otherwise every client indexes all static files.
    action, path = sys.argv[1:]
    if action == "write":
        write(Path(path))
    else:
        print(*faults(Path(path)), sep="\n", end="")
