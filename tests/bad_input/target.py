"""The portal with a real object behind every id, taking requests that leave no trace."""

import re
import traceback
from collections import Counter
from copy import deepcopy
from dataclasses import dataclass

from django.db import transaction
from django.test import Client

from tests.fixtures.registry import api_client, page_client
from tests.twp_portal.access.sections import SECTIONS

LARGE, FAR_DATE = "3000000000", "9999-12-31T23:59:59"
# What the database, a date or a number cannot hold, and what ``str.isdigit`` mistakes for a number.
AWKWARD = [
    "a\0b",
    "x" * 3000,
    "9" * 30,
    LARGE,
    "-1",
    "²",
    "nan",
    "1e308",
    "0001-01-01T00:00:00+01:00",
    FAR_DATE,
    "9999-12-31",
]


def shape_of(path):
    return re.sub(r"{\w+}", "*", path.lstrip("/"))


@dataclass(frozen=True)
class Route:
    method: str
    template: str
    values: dict
    users: list

    @property
    def path(self):
        return "/" + self.template.format(**self.values)

    @property
    def most_likely_user(self):
        """The one whose objects the ids name."""
        return next((name for name in ("greek", "operator") if name in self.users), self.users[-1])

    @property
    def is_rest(self):
        return self.template.startswith("api/v1/")

    def paths_with(self, value):
        for name in re.findall(r"{(\w+)}", self.template):
            yield "/" + self.template.format(**self.values | {name: value})


class Target:
    def __init__(self, registry):
        for manager in (registry.greek, registry.french):
            manager.is_manager = True
            manager.save()
        self.routes = [
            Route(*line.split(" "), values, sorted(users))
            for section, values in [(each, each.objects(registry)) for each in SECTIONS]
            for line, users in section.ADMITTED.items()
            if users
        ]
        self.rest, self.pages = {"signed_out": Client()}, {"signed_out": Client()}
        for name in {name for route in self.routes for name in route.users} - {"signed_out"}:
            self.rest[name] = api_client(getattr(registry, name))
            self.pages[name] = page_client(getattr(registry, name))
        self.statuses = Counter()
        self.faults = set()

    def send(self, user, method, path, *, follow=False, **options):
        """Return the answer, or None after a fault. One request is printed for each faulty line."""
        client = (self.rest if path.startswith("/api/v1/") else self.pages)[user]
        cookies = deepcopy(client.cookies)
        with transaction.atomic():
            try:
                answer = client.generic(method, path, **options)
                if follow and answer.status_code == 302:
                    client.get(answer["Location"])
            except Exception as error:
                answer = None
                self._note(error, f"{method} {path[:150]} as {user}", options)
            transaction.set_rollback(True)
        client.cookies = cookies
        self.statuses[answer.status_code if answer else 500] += 1
        return answer

    def _note(self, error, request, options):
        frames = traceback.extract_tb(error.__traceback__)
        ours = [each for each in frames if not re.search("/lib/python|middleware", each.filename)]
        place = f"{type(error).__name__} at {ours[-1].filename}:{ours[-1].lineno}"
        sent = re.sub(r"(.)\1{40,}", r"\1…", repr(options))[:400]
        if place not in self.faults:
            self.faults.add(place)
            print(f"{place}: {str(error)[:150]!r}\n  {request}\n  {sent}", flush=True)
