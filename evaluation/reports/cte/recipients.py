"""The focal points' response, the performance indicators, and the contact differences."""

from collections.abc import Iterator
from itertools import groupby

from evaluation.figures import charts
from evaluation.figures.durations import duration
from evaluation.figures.rows import Basis
from evaluation.figures.tree import Count, Indicator, Results, Spread
from evaluation.figures.trends import trends
from evaluation.reports.cte.dissemination import spread_table
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.opening import returns
from evaluation.reports.cte.phrases import NO_INFORMATION, counted, day, listed, percent, share
from evaluation.reports.document import Column, Outline

_CHARTED = ("questionnaires", "first-latency")
_FEWEST_IN_A_TREND = 3


def response(out: Outline, facts: Facts) -> None:
    results = facts.results
    figures, due_at = results.response, facts.answers_due_at
    out.section("response", "Evaluation of the focal points' response")
    late = sum(bool(due_at and a.answered_at and a.answered_at > due_at) for a in results.agencies)
    silent = listed(a.label for a in results.agencies if not (a.answered or a.replied_at))
    has_any_replied = figures.never_replied.value < len(results.agencies)
    out.say(
        f"The message was acknowledged by {share(figures.acknowledged, 'agency', 'agencies')}."
        if figures.acknowledged.of
        else "",
        returns(facts),
        f"Answers {'are' if facts.is_interim else 'were'} due by {day(due_at)}." if due_at else "",
        f"{counted(late, 'answer')} came after that." if late else "",
        f"Nothing was heard from {silent}."
        if silent and has_any_replied and not facts.is_interim
        else "",
    )
    times = [
        ("To acknowledge", figures.time_to_acknowledge),
        ("To return the questionnaire", figures.time_to_answer),
    ]
    spread_table(out, "Time taken to reply, from TS0", "Time", times)
    reply = figures.time_to_reply
    out.figure(f"{reply.label}: number of agencies", charts.reply_chart(reply))
    clocks = {"Computers": results.computers_synchronised, "Fax machines": results.fax_synchronised}
    out.table(
        "Synchronisation of clocks, among the agencies that answered",
        [Column("Equipment", 20)]
        + [Column(each, 0, True) for each in ("Yes", "No", "Not known", "No answer")],
        [(name, *map(_brief, each.counts)) for name, each in clocks.items() if each.yes.of],
        "A reported time is only as good as the clock from which it was read.",
    )


def indicators(out: Outline, facts: Facts) -> None:
    series = [*facts.earlier, facts.results]
    out.section("indicators", "Performance indicators")
    earlier = listed(f"“{each.test.label}”" for each in facts.earlier)
    out.say(
        facts.practice.indicators_source,
        f"They stand beside those of {earlier}. Recipients and channels can differ between tests."
        if earlier
        else "The portal holds no earlier test of this kind by this provider to set beside them.",
    )
    figures = [each.figures for each in series]
    columns = [Column("Indicator"), *(Column(_date(each), 16, True) for each in facts.earlier)]
    columns.append(Column("This test", 16, True))
    for group, members in groupby(facts.results.indicators, lambda each: each.group):
        out.table(
            f"Indicators: {group.lower()}",
            columns,
            [
                (label, *cells)
                for label, key in dict.fromkeys(line for each in members for line in _lines(each))
                if set(cells := [_cell(each.get(key)) for each in figures]) != {NO_INFORMATION}
            ],
        )
    if len(followed := [*facts.history, facts.results]) >= _FEWEST_IN_A_TREND:
        note = f"The provider's last {len(followed)} tests, of any kind."
        for trend in trends(followed):
            if trend.key in _CHARTED:
                out.figure(f"{trend.followed}, from test to test", trend.chart, note)


def _lines(indicator: Indicator) -> Iterator[tuple[str, str]]:
    for figure in indicator.figures:
        label = figure.label + ", median" * isinstance(figure, Spread)
        if figure.key.startswith("fax-") and "fax" not in label.lower():
            label = f"Fax: {label.lower()}"
        yield label, figure.key


def _date(results: Results) -> str:
    ts0 = results.test.ts0
    return f"{ts0:%d %b %Y}".lstrip("0") if ts0 else ""


def _cell(figure: Count | Spread | None) -> str:
    if figure is None:
        return NO_INFORMATION
    return duration(figure.median_s) if isinstance(figure, Spread) else _brief(figure)


def _brief(count: Count) -> str:
    if count.of is None:
        return str(count.value)
    if not count.of or (count.basis is Basis.NONE and not count.value):
        return NO_INFORMATION
    return f"{count.value}/{count.of} ({percent(count)})"


def contact_differences(out: Outline, facts: Facts) -> None:
    if facts.is_imported:
        return
    out.section("contacts", "Differences in contact details")
    if facts.differences:
        agencies = counted(len({each.agency for each in facts.differences}), "agency", "agencies")
        out.say(
            f"The questionnaires of {agencies} gave details that differ from the registry's.",
            "The secretariat holds the details themselves, which are not published here.",
        )
    elif facts.results.response.agencies_answered.value:
        out.say("No questionnaire gave details that differ from the registry's.")
    else:
        out.say(
            f"With no questionnaire returned{' yet' * facts.is_interim}, no details were checked."
        )
    out.table(
        "Differences from the registry",
        [Column("Agency"), Column("Detail"), Column("Difference", 16), Column("Change request")],
        [(each.agency, each.detail, each.change, each.outcome) for each in facts.differences],
    )
