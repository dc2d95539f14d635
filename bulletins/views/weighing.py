"""The cautions as one operator sees them: with what other providers say, beside the draft."""

import logging
from collections.abc import Iterator

from django.utils import timezone
from django.utils.text import get_text_list

from bulletins import events
from bulletins.briefing import arrivals
from bulletins.content import Kind
from bulletins.incoming import comparing
from bulletins.incoming.identity import short_name
from bulletins.incoming.message import levels_by_country
from bulletins.levels import Level, worst
from bulletins.models import Bulletin, Event
from bulletins.sea_level import sightings
from common.templatetags.utc import utc
from contacts.country_names import country_name
from contacts.models import User

logger = logging.getLogger(__name__)

NAMES_SHOWN = 3


def cautions(event: Event, user: User, draft: Bulletin | None) -> list[str]:
    kind = Kind(draft.kind) if draft else None
    early = _still_to_arrive(draft) if draft and kind == Kind.END else []
    return [
        *early,
        *_lowered(draft),
        *_higher_elsewhere(event, user, draft),
        *events.cautions(event, kind),
    ]


def for_confirmation(draft: Bulletin, user: User) -> dict[str, list[str]]:
    """What speaks against a cancellation stands apart from the other cautions."""
    event = draft.event
    if draft.kind != Kind.CANCELLATION:
        return {"cautions": cautions(event, user, draft)}
    objections = [*sightings.cautions(event), *_higher_elsewhere(event, user, draft)]
    others = [each for each in events.cautions(event) if each not in objections]
    return {"objections": objections, "cautions": others}


def some_countries(names: list[str]) -> str:
    if len(names) > NAMES_SHOWN:
        return f"{len(names)} countries"
    return str(get_text_list(list(names), "and"))


def _still_to_arrive(end: Bulletin) -> list[str]:
    """An end tells every coast that the tsunami is over, which some may not have had yet."""
    if end.revision is None or end.content.reassessed:
        return []
    assessment, now = end.revision.assessment, timezone.now()
    alerted = {area.key for area in end.content.areas if area.previous.is_alert}
    points = [point for point in assessment.points if point.area in alerted]
    ahead = [a for a in arrivals(points, assessment.earthquake.time) if a.time and a.time > now]
    if not ahead:
        return []
    return [
        f"The first wave has yet to reach {len(ahead)} of the {len(points)} forecast points under "
        f"alert. The last is {ahead[-1].point.name}, at {utc(ahead[-1].time)}."
    ]


def _lowered(draft: Bulletin | None) -> list[str]:
    """A supplement's headline does not say so, where that of an end or a cancellation does."""
    if draft is None or not draft.content.level.is_alert or draft.kind == Kind.RETRACTION:
        return []
    names = {
        area.country_name
        for area in draft.content.areas
        if area.previous.is_alert and area.level.severity < area.previous.severity
    }
    return [f"This lowers the level for {some_countries(sorted(names))}."] if names else []


def _higher_elsewhere(event: Event, user: User, draft: Bulletin | None) -> list[str]:
    if event.revision_id is None or (draft and draft.kind == Kind.EARTHQUAKE):  # It gives no level.
        return []
    try:
        return list(_higher_alerts(event, user, draft))
    except Exception:
        logger.exception("Other providers' levels for event %s could not be checked", event.pk)
        return ["Other providers' levels could not be checked. Read their messages yourself."]


def _higher_alerts(event: Event, user: User, draft: Bulletin | None) -> Iterator[str]:
    """Measured against the draft, since a cancellation lowers the levels that are in force."""
    areas = draft.content.areas if draft else ()
    ours = levels_by_country((area.country, area.level) for area in areas)
    than = "this message" if draft else "you"
    for position in comparing.for_event(event, user).positions:
        if position.provider == short_name(event.provider.bulletin_name):
            continue
        higher = {
            country_name(code): level
            for code, level in position.levels.items()
            if _exceeds(level, ours.get(code, Level.NONE))
        }
        start = f"{position.provider} gives a higher level than {than}"
        if higher:
            levels = " or ".join(each for each in Level if each in higher.values())
            yield f"{start}: {levels} for {some_countries(sorted(higher))}."
        elif position.level and _exceeds(position.level, worst(ours.values())):
            yield f"{start}: {position.level}."


def _exceeds(theirs: Level, ours: Level) -> bool:
    return theirs.is_alert and theirs.severity > ours.severity
