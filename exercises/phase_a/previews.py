"""Every bulletin of a scenario, worded as it would be issued on the planned day."""

from dataclasses import dataclass, replace
from functools import partial

from django.utils import timezone

from bulletins import events
from bulletins.assessment import Assessment
from bulletins.content import Content
from bulletins.earthquake import Earthquake
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from exercises.applications import participants
from exercises.models.schedules import Item
from exercises.models.wave_exercises import Scenario
from exercises.phase_a.dry_run import Forecaster, Story


@dataclass(frozen=True)
class Preview:
    minutes: int
    number: int
    title: str
    text: str
    content: Content


def messages(scenario: Scenario, forecast: Forecaster | None = None) -> list[Preview]:
    """Slow, since it computes arrival times or asks for a zone forecast. It stores nothing."""
    story, found = Story(scenario, partial(_assess, scenario), forecast), []
    for number, entry in enumerate(scenario.entries.filter(type=Item.Type.BULLETIN), start=1):
        story.learn(entry)
        try:
            content = story.issue(entry)
        except RuleError as error:
            raise RuleError(
                phrase(
                    "The schedule cannot be played as it is. {entry}. {error}",
                    entry=entry,
                    error=error,
                )
            ) from error
        text = story.rules.render(content, number=number, issued_at=story.time_of(entry))
        found.append(Preview(entry.minutes, number, story.rules.headline(content), text, content))
    return found


def _assess(scenario: Scenario, earthquake: Earthquake) -> Assessment:
    """The composer refuses an earthquake of the future. Arrivals are relative to the origin."""
    report = replace(scenario.report(timezone.now()), magnitude=earthquake.magnitude)
    points = participants.extra_points(scenario)
    revision = events.assess(scenario.provider, Mode.EXERCISE, report, None, points)
    return replace(revision.assessment, earthquake=earthquake)
