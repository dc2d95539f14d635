"""The public site's pages and plain texts."""

from dataclasses import dataclass
from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone

from bulletins.public import archive, gathering, status_map
from bulletins.public.copies import Answer
from bulletins.public.facts import PublicBulletin, PublicEvent
from bulletins.public.regions import PUBLISHERS
from common import base_map
from common.templatetags.utc import utc
from contacts.models import Provider

LATEST = 3  # Past events on the front page.
DAY_SECONDS = 24 * 3600


@dataclass(frozen=True)
class Story:
    """An event with all that its page shows."""

    event: PublicEvent
    notice = base_map.NOTICE

    @property
    def region_name(self) -> str:
        return PUBLISHERS[self.event.region].NAME

    @property
    def coasts(self) -> list[tuple[str, list[str]]]:
        if not self.event.outlook.is_threat:
            return []
        return PUBLISHERS[self.event.region].coasts(self.event.in_force.reference)

    @property
    def map(self) -> status_map.StatusMap:
        event = self.event
        return status_map.status_map(event.region, event.statuses, event.in_force.origin)


def render(name: str, **context: Any) -> str:
    context["is_demo"] = settings.DEMO
    return render_to_string(f"bulletins/public/site/{name}.html", context)


def missing() -> Answer:
    return Answer(render("missing"), status=HTTPStatus.NOT_FOUND)


def home() -> Answer:
    now = timezone.now()
    current = gathering.current(now)
    others = gathering.published().exclude(pk__in=[each.id for each in current])
    regions = {provider.region for provider in _providers()}
    page = render(
        "home",
        stories=[Story(each) for each in current],
        past=[Story(each) for each in gathering.gather(others[:LATEST], now)],
        regions=[each.NAME for region, each in PUBLISHERS.items() if region in regions],
    )
    return Answer(page)


def event(pk: int) -> Answer:
    found = gathering.find(pk, timezone.now())
    return Answer(render("event", story=Story(found))) if found else missing()


def bulletin(reference: UUID) -> Answer:
    found = gathering.find_bulletin(reference, timezone.now())
    if found is None:
        return missing()
    text = PUBLISHERS[found[0].region].text(reference)
    return Answer(render("bulletin", story=Story(found[0]), bulletin=found[1], text=text))


def bulletin_text(reference: UUID) -> Answer:
    found = gathering.find_bulletin(reference, timezone.now())
    if found is None:
        return Answer("There is no such bulletin.\n", "text/plain", HTTPStatus.NOT_FOUND)
    return Answer(marked_text(*found), "text/plain")


def marked_text(event: PublicEvent, bulletin: PublicBulletin) -> str:
    """The text as it was sent, under whatever a reader must know before believing it."""
    marks = []
    if settings.DEMO:
        marks.append("DEMONSTRATION. THIS IS NO REAL BULLETIN.")
    if bulletin.withdrawn_at:
        marks.append(f"WITHDRAWN AT {utc(bulletin.withdrawn_at).upper()}. IGNORE THIS BULLETIN.")
    return "\n\n".join([*marks, PUBLISHERS[event.region].text(bulletin.reference)])


def past_events(page: str) -> Answer:
    leaf = archive.leaf(page, timezone.now())
    if leaf is None:
        return missing()
    return Answer(render("archive", leaf=leaf, stories=[Story(each) for each in leaf.events]))


def feeds() -> Answer:
    regions = [(region, each.NAME) for region, each in PUBLISHERS.items()]
    return Answer(render("feeds", regions=regions, providers=_providers()))


def land(region: str) -> Answer:
    if region not in PUBLISHERS:
        return missing()
    return Answer(status_map.land(region), "image/svg+xml", max_age=DAY_SECONDS)


def _providers() -> list[Provider]:
    shown = Provider.objects.exclude(publishing__is_on_public_site=False)
    return list(shown.select_related("agency").order_by("agency__name"))
