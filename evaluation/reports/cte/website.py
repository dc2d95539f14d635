"""The national centres' visits to the website, and their test status reports."""

from evaluation.figures.durations import duration
from evaluation.figures.rows import seconds_between
from evaluation.reports.cte.dissemination import spread_table
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.phrases import clock, share
from evaluation.reports.document import Column, Outline


def outcome(facts: Facts) -> str:
    if (figures := facts.results.website) is None:
        return ""
    return (
        f"The test bulletin was opened on the website by "
        f"{share(figures.visited, 'national centre')}, and a test warning status was lodged by "
        f"{share(figures.reported, 'centre')}."
    )


def write(out: Outline, facts: Facts) -> None:
    figures, ts0 = facts.results.website, facts.results.test.ts0
    if figures is None:
        return
    out.section("website", "Website access and status reports")
    out.say(
        "In a real event, the notification only says that a bulletin is on the provider's "
        "website, where each National Tsunami Warning Centre (NTWC) reads it and reports its own "
        "warning status. The test asked for both. The portal recorded the times.",
        outcome(facts),
    )
    times = [
        ("To open the bulletin", figures.time_to_visit),
        ("To lodge a status", figures.time_to_report),
    ]
    spread_table(out, "Time taken on the website, from TS0", "Time", times)
    out.table(
        "Each centre on the website (UTC)",
        [
            Column("Centre"),
            *(Column("Opened", 16, True), Column("After TS0", 14, True)),
            *(Column("Status lodged", 16, True), Column("After TS0", 14, True)),
        ],
        [
            (
                each.label,
                *(
                    cell
                    for at in (each.visited_at, each.status_at)
                    for cell in (clock(at, ts0) if at else "no", duration(seconds_between(ts0, at)))
                ),
            )
            for each in facts.results.agencies
            if each.is_asked_to_visit
        ],
    )
