"""The findings and good practices that the records suggest. The team edits them."""

from collections import Counter
from collections.abc import Iterator
from statistics import median

from evaluation.figures.durations import duration
from evaluation.models.debriefs import Stage
from evaluation.reports.cte.phrases import channel_name, counted, listed
from evaluation.reports.document import Text
from evaluation.wave_evaluation.facts import Facts
from exercises.models.applications import PhaseB, PhaseC
from exercises.models.schedules import Item, Step

PRACTICES, CONCLUSIONS = "practices", "conclusions"
LATE_S = 60

Found = Iterator[tuple[str, str, str]]  # A key, a title and a text.


def propose(facts: Facts) -> list[Text]:
    found = [*_sending(facts), *_receiving(facts), *_countries(facts), *_follow_up(facts)]
    practices = "\n\n".join(_practices(facts))
    return [
        *(Text(key=key, title=title, text=text) for key, title, text in found),
        Text(key=PRACTICES, title="Good practices", text=practices, is_issue=False),
        Text(key=CONCLUSIONS, title="Conclusions", is_issue=False),
    ]


def _sending(facts: Facts) -> Found:
    if names := listed(each.name for each in facts.runs if each.suspensions):
        yield "suspended", "Suspended for a real event", f"A real event interrupted {names}."
    if names := listed(each.name for each in facts.runs if each.run.is_fast):
        text = f"Played at high speed: {names}. That does not show how people keep time in earnest."
        yield "fast", "Not played in real time", text
    late = [
        f"{message.short_name} of {run.name} ({duration(message.late_s)})"
        for run in facts.runs
        for message in run.sent
        if not run.run.is_fast and (message.late_s or 0) > LATE_S
    ]
    if late:
        yield "late", "Late messages", f"More than a minute behind the schedule: {listed(late)}."
    skipped = Counter(
        run.name
        for run in facts.runs
        for message in run.messages
        if (message.step.type, message.step.state) == (Item.Type.BULLETIN, Step.State.SKIPPED)
    )
    if skipped:
        names = listed(f"{counted(count, 'bulletin')} of {name}" for name, count in skipped.items())
        yield "skipped", "Bulletins that were not sent", f"Left out: {names}."


def _receiving(facts: Facts) -> Found:
    sent = [message for run in facts.runs for message in run.sent]
    failed: Counter[str] = Counter()
    for timing in (timing for message in sent for timing in message.channels):
        failed[timing.channel] += timing.failed
    if names := listed(f"{count} by {channel_name(name)}" for name, count in (+failed).items()):
        text = f"Deliveries failed: {names}."
        if missed := _names(facts, {pk for message in sent for pk in message.unreached}):
            text += f" At least one message did not reach {missed} at all."
        yield "failed", "Failed deliveries", text
    read = {pk for message in sent for pk in message.acknowledged}
    if names := _names(facts, facts.agencies.keys() - read):
        text = f"The portal has no acknowledgement of any message from {names}."
        yield "unacknowledged", "Messages that were not acknowledged", text


def _countries(facts: Facts) -> Found:
    quiet = (
        str(each.choice.application.country)
        for each in facts.national
        if not (each.forward_s or each.actions or each.choice.phase_b == PhaseB.ORIENTATION)
    )
    if names := listed(quiet):
        text = f"{names} recorded no forward and no action here, and may have used other means."
        yield "phase-b", "Phase B left no record", text
    asked = {(each.request.scenario_id, each.request.country_id) for each in facts.assistance}
    silent = (
        str(each.application.country)
        for each in facts.choices
        if each.phase_c == PhaseC.REQUESTING
        and each.scenario in facts.played
        and (each.scenario_id, each.application.country_id) not in asked
    )
    if names := listed(silent):
        yield "no-request", "No request for assistance", f"No request came from {names}."
    short = (
        f"{each.needs - each.needs_met} of {each.needs} for {each.request.country}"
        for each in facts.assistance
        if each.needs_met < each.needs
    )
    if names := listed(short):
        text = f"Needs that the accepted offers did not cover: {names}."
        yield "needs", "Needs that were not met", text


def _follow_up(facts: Facts) -> Found:
    if owed := sum(each.asked - each.submitted for each in facts.returns if not each.is_awaited):
        text = f"{counted(owed, 'questionnaire')} did not come back."
        yield "unanswered", "Questionnaires not returned", text
    if left := sum(each.stage == Stage.OPEN for each in facts.carried):
        text = f"Earlier exercises have left {counted(left, 'action')} open."
        yield "carried", "Earlier actions still open", text


def _practices(facts: Facts) -> Iterator[str]:
    sent = [message for run in facts.runs for message in run.sent]
    channels = [timing for message in sent for timing in message.channels]
    seconds = [each for timing in channels for each in timing.seconds]
    if seconds and len(seconds) == sum(timing.deliveries for timing in channels):
        yield f"Every delivery went out, the slowest within {duration(max(seconds))}."
    missed = {pk for each in sent for pk in each.addressed - each.acknowledged.keys()}
    if names := _names(facts, facts.agencies.keys() - missed):
        yield f"{names} acknowledged every message."
    for each in facts.national:
        if each.forward_s:
            yield (
                f"In {each.choice.scenario}, {each.choice.application.country} passed the alert on "
                f"after a median of {duration(median(each.forward_s))}"
                f"{', in its own wording' if each.adapted else ''}."
            )
    for helped in facts.assistance:
        if helped.needs and helped.needs_met == helped.needs:
            yield f"Accepted offers met every need of {helped.request.country}."


def _names(facts: Facts, agency_ids: set[int]) -> str:
    return listed(sorted(facts.agencies[pk] for pk in agency_ids))
