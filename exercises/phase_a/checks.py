"""What is wrong with a schedule, found while it is edited rather than while it is played."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from common.errors import InputError, RuleError
from common.templatetags.utc import utc
from exercises.applications import participants
from exercises.models.schedules import Item, Run, Step
from exercises.models.wave_exercises import Scenario
from exercises.phase_a.dry_run import Story


@dataclass(frozen=True)
class Verdict:
    item: Item
    headline: str = ""  # Of a bulletin that can be issued.
    leaves_alert: bool = False
    assumes_forecast: bool = False
    fault: str = ""


def verdicts(scenario: Scenario, items: Iterable[Item]) -> list[Verdict]:
    """One for each item. A bulletin that cannot be issued is left out of the story."""
    story = Story(scenario)
    return [
        _try(story, item) if item.type == Item.Type.BULLETIN else Verdict(item) for item in items
    ]


def faults(scenario: Scenario) -> list[str]:
    """What keeps the scenario from being played."""
    entries = list(scenario.entries.all())
    if not any(entry.type == Item.Type.BULLETIN for entry in entries):
        return ["It has no bulletin."]
    return [f"{each.item}. {each.fault}" for each in verdicts(scenario, entries) if each.fault]


def faults_ahead(run: Run) -> list[str]:
    """The bulletins still to come that a skipped one has made illegal."""
    kept = run.steps.exclude(state=Step.State.SKIPPED)
    return [
        f"“{each.item.title}” will be refused. {each.fault}"
        for each in verdicts(run.scenario, kept)
        if each.fault
    ]


def cautions(scenario: Scenario, found: list[Verdict]) -> Iterator[str]:
    """What is legal, but probably not meant."""
    issued = [each for each in found if each.headline]
    if issued and issued[-1].leaves_alert:
        yield "The last bulletin leaves an alert in force. An exercise should end by lifting it."
    if any(each.assumes_forecast for each in issued):
        yield (
            "Whether a zone is under threat is known only once the wave model has run. "
            "Building the scenario's package checks the bulletins against it."
        )
    sent = [each.item for each in found if each.item.type != Item.Type.NOTE]
    if sent and scenario.t0 + sent[-1].after > scenario.ends_at:
        yield f"“{sent[-1].title}” comes after the end of the slot, {utc(scenario.ends_at)}."
    recipients = set(participants.recipients(scenario))
    for item in sent:
        if absent := [str(each) for each in item.addressees.all() if each not in recipients]:
            yield f"“{item.title}” will not reach {', '.join(absent)}: not in this scenario."


def _try(story: Story, item: Item) -> Verdict:
    try:
        story.learn(item)
        content = story.issue(item)
    except (InputError, RuleError) as error:
        return Verdict(item, fault=str(error))
    headline = story.rules.headline(content)
    return Verdict(item, headline, content.level.is_alert, content.forecast is not None)
