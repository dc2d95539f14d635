"""The report's sections on what was played, by whom, and how quickly."""

from collections.abc import Iterable
from datetime import timedelta

from common import base_map
from contacts.channels import Channel
from evaluation.figures.charts import Point, bar_chart
from evaluation.figures.durations import duration
from evaluation.reports.cte.phrases import NO_INFORMATION, clock, counted, day, listed
from evaluation.reports.document import Column, Outline
from evaluation.wave_evaluation.facts import Facts
from evaluation.wave_evaluation.figures import between, middle
from evaluation.wave_evaluation.timings import STANDSTILLS, MessageTiming, RunTiming
from exercises.applications import overview
from exercises.models.applications import Application, Choice
from exercises.models.schedules import Step, offset


def description(out: Outline, facts: Facts) -> None:
    out.section("description", "What was played")
    out.say(facts.exercise.description)
    out.say(
        "In phase A a provider sends its messages. In phase B each country passes the alert on to "
        "its civil protection. In phase C countries ask for assistance, and offer it."
    )
    out.table(
        "Scenarios",
        [
            *(Column("Scenario", 20), Column("Earthquake"), Column("Provider", 12)),
            *(Column("Phases", 12), Column("Played", 24)),
        ],
        [
            (
                each,
                f"Mw {each.magnitude:.1f}, {each.place or each.epicentre}, "
                f"{each.depth_km:g} km deep",
                each.provider,
                ", ".join(each.phases),
                "; ".join(_when(run) for run in facts.runs if run.run.scenario == each)
                or "Not played",
            )
            for each in facts.scenarios
        ],
    )


def participation(out: Outline, facts: Facts) -> None:
    chosen: dict[Application, list[Choice | None]] = {}
    for choice in facts.choices:
        chosen.setdefault(choice.application, []).append(choice)
    rows = [overview.Row(a.country, a, None, own, is_guest=False) for a, own in chosen.items()]
    out.section("participation", "Participation")
    out.say(
        f"The secretariat accepted {counted(len(rows), 'country', 'countries')}.",
        f"Messages were addressed to {counted(len(facts.agencies), 'agency', 'agencies')}.",
    )
    out.figure("Participation, as accepted", overview.draw(rows), base_map.NOTICE)
    out.table(
        "Each country's part in the scenarios that were played",
        [Column("Country", 20), Column("Scenario"), Column("Phase B"), Column("Phase C")],
        [
            (
                *(each.application.country, each.scenario),
                each.get_phase_b_display() or NO_INFORMATION,
                each.get_phase_c_display() or NO_INFORMATION,
            )
            for each in facts.choices
            if each.scenario in facts.played
        ],
    )


def phase_a(out: Outline, facts: Facts) -> None:
    out.section("phase-a", "Phase A: the messages and their latency")
    out.say(
        "Times are UTC. Planned and actual times are by the run's clock, which stands still in a "
        "pause or a suspension. Every latency is real time, counted from the message's issue. A "
        "delivery counts as sent when the next system has taken it."
    )
    for run in facts.runs:
        out.heading(run.name)
        _run(out, run)


def phase_b(out: Outline, facts: Facts) -> None:
    out.section("phase-b", "Phase B: the national exercises")
    out.say(
        "These are counts of what was recorded in the portal. Each country's lists and log "
        "remain its own."
        if facts.national
        else "No country played phase B."
    )
    out.table(
        "Passing the alert on",
        [
            *(Column("Country", 14), Column("Exercise"), Column("Forwards", 14, True)),
            *(Column("Median delay", 12, True), Column("Copies read", 12, True)),
            Column("Actions logged", 12, True),
        ],
        [
            (
                each.choice.application.country,
                f"{each.choice.get_phase_b_display()}, {each.choice.scenario}",
                f"{len(each.forward_s)}{f' ({each.adapted} adapted)' if each.adapted else ''}",
                duration(middle(each.forward_s)),
                f"{each.acknowledged} of {each.copies}" if each.copies else NO_INFORMATION,
                each.actions,
            )
            for each in facts.national
        ],
    )


def phase_c(out: Outline, facts: Facts) -> None:
    out.section("phase-c", "Phase C: international assistance")
    if not facts.assistance:
        out.say("No request for assistance was sent.")
    out.table(
        "Requests for assistance",
        [
            *(Column("Request"), Column("Sent", 20), Column("Passed on after", 14, True)),
            *(Column("First offer after that", 14, True), Column("Offers accepted", 12, True)),
            Column("Needs met", 12, True),
        ],
        [
            (
                f"{each.request.country}, {each.request.scenario}",
                f"{each.request.submitted_at:%d %b, %H:%M:%S}",
                duration(between(each.request.submitted_at, each.request.passed_on_at)),
                duration(between(each.request.passed_on_at, each.first_offer_at)),
                f"{each.accepted} of {each.offers}",
                f"{each.needs_met} of {each.needs}",
            )
            for each in facts.assistance
        ],
    )


def _when(timing: RunTiming) -> str:
    return f"{day(timing.run.started_at)}, at {timing.pace}" + ", suspended" * bool(
        timing.suspensions
    )


def _run(out: Outline, timing: RunTiming) -> None:
    run = timing.run
    end = f"ended at {clock(run.ended_at, run.started_at)}" if run.ended_at else "has not ended"
    out.say(
        f"{run.provider} started it on {day(run.started_at)} at {clock(run.started_at)}, at "
        f"{timing.pace}, and it {end}.",
        "The portal sent by itself." if run.is_automatic else "An operator released each message.",
        "At high speed, the times after T0 are those of the story." * run.is_fast,
        *(
            f"{STANDSTILLS[each.action]} at {clock(each.began_at, run.started_at)}"
            + (
                f", for {duration(between(each.began_at, each.ended_at))}."
                if each.ended_at
                else "."
            )
            for each in timing.standstills
        ),
    )
    affected = listed(each.short_name for each in timing.sent if each.met_suspension)
    note = affected and f"These latencies include a suspension for a real event: {affected}."
    out.table(
        f"{timing.name}: planned and actual times",
        [
            *(Column("Message"), Column("Planned", 16, True), Column("Actual", 20, True)),
            *(Column("Issued", 12, True), Column("Behind schedule", 12, True)),
        ],
        [
            (
                *(each.name, _planned(each.step), _actual(each)),
                *(clock(each.issued_at, run.started_at), _lateness(each.late_s)),
            )
            for each in timing.messages
        ],
    )
    out.table(
        f"{timing.name}: latency by channel",
        [
            *(Column("Message"), Column("Channel", 12), Column("Sent", 12, True)),
            *(Column("Failed", 8, True), Column("Median", 14, True), Column("Slowest", 14, True)),
        ],
        [
            (
                *("" if n else message.short_name, str(Channel(each.channel).label)),
                *(f"{len(each.seconds)} of {each.deliveries}", each.failed),
                *_spread(each.seconds),
            )
            for message in timing.sent
            for n, each in enumerate(message.channels)
        ],
        note,
    )
    out.table(
        f"{timing.name}: acknowledgement and forwarding",
        [
            *(Column("Message"), Column("Acknowledged by", 20, True), Column("Median", 12, True)),
            *(Column("Slowest", 12, True), Column("Forwarded by", 16, True)),
            Column("Median", 12, True),
        ],
        [
            (
                *(each.short_name, f"{len(each.acknowledged)} of {len(each.addressed)}"),
                *_spread(each.acknowledged.values()),
                *(len(each.forwarded), duration(middle(each.forwarded.values()))),
            )
            for each in timing.sent
        ],
        note,
    )
    medians = {each.short_name: middle(each.acknowledged.values()) for each in timing.sent}
    if sum(seconds is not None for seconds in medians.values()) > 1:
        title = f"{timing.name}: median time until a message was acknowledged"
        bars = [Point(name, seconds, duration(seconds)) for name, seconds in medians.items()]
        out.figure(title, bar_chart(title, bars))


def _planned(step: Step) -> str:
    if step.planned_minutes is None:
        return "Added"
    moved = f", moved to {offset(step.minutes)}" * (step.minutes != step.planned_minutes)
    return offset(step.planned_minutes) + moved


def _actual(message: MessageTiming) -> str:
    after = message.step.done_after
    if message.issued_at is None or after is None:
        return "Skipped" if message.step.state == Step.State.SKIPPED else "Not sent"
    minutes, seconds = divmod(round(abs(after.total_seconds())), 60)
    sign = "\N{MINUS SIGN}" if after < timedelta() else "+"
    return f"T0 {sign} {minutes} min" + f" {seconds} s" * bool(seconds)


def _lateness(seconds: float | None) -> str:
    return f"{duration(-seconds)} early" if seconds and seconds < 0 else duration(seconds)


def _spread(seconds: Iterable[float]) -> tuple[str, str]:
    found = list(seconds)
    return duration(middle(found)), duration(max(found, default=None))
