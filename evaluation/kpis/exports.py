"""Scorecards side by side: as a table for the page, as a PDF and as a workbook."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from common.pdf import render_pdf
from common.phrases import noop
from common.tables.writing import Format, Sheet, Value, write_tables
from evaluation.kpis.results import Result, Scorecard
from evaluation.kpis.targets import KPIS, Kpi

Line = tuple[Kpi, list[tuple[Scorecard, Result]]]

CARDS_ON_A_PAGE = 4
PATIENCE_SECONDS = 20


def tables(cards: Sequence[Scorecard]) -> dict[str, list[Line]]:
    lines = [(kpi, [(card, card.result(key)) for card in cards]) for key, kpi in KPIS.items()]
    return {
        noop("Performance"): [line for line in lines if not line[0].is_functional],
        noop("Functional status"): [line for line in lines if line[0].is_functional],
    }


def pdf(cards: Sequence[Scorecard], year: int, now: datetime) -> bytes:
    groups = [cards[n : n + CARDS_ON_A_PAGE] for n in range(0, len(cards), CARDS_ON_A_PAGE)]
    context = {
        "cards": cards,
        "groups": [(group, tables(group).items()) for group in groups],
        "year": year,
        "now": now,
    }
    return render_pdf("evaluation/kpis/print.html", context, patience=PATIENCE_SECONDS)


def workbook(cards: Sequence[Scorecard], year: int, now: datetime) -> bytes:
    """An empty cell is no information."""
    about: list[list[Value]] = [["Year", year], ["Data as of", now]]
    about += [[c.provider, str(c.origin.label), str(c.source) or c.since] for c in cards]
    sheets = [
        Sheet("Comparison", list(_comparison(cards)), header_rows=2),
        Sheet("Figures", list(_figures(cards))),
        Sheet("Cases", list(_cases(cards))),
        Sheet("About", about, header_rows=0),
    ]
    return write_tables(sheets, Format.XLSX)


def _comparison(cards: Sequence[Scorecard]) -> Iterator[list[Value]]:
    yield ["KPI", "Indicator", "Target", *(card.provider for card in cards)]
    yield ["", "", "", *(str(card.origin.label) for card in cards)]
    for key, kpi in KPIS.items():
        yield [key, kpi.title, kpi.target_words, *(_brief(card.result(key)) for card in cards)]


def _brief(result: Result) -> str:
    return ", ".join(dict.fromkeys([result.figure, result.grade.label.lower()]))


def _figures(cards: Sequence[Scorecard]) -> Iterator[list[Value]]:
    yield [
        *("Provider", "Origin", "KPI", "Indicator", "Figure", "Unit", "It is the"),
        *("Per cent met", "Grade", "Note"),
    ]
    for card in cards:
        for each in card.results:
            yield [
                *(card.provider, str(card.origin.label), each.kpi.key, each.kpi.title),
                *(_rounded(each.value), each.kpi.unit, each.kpi.statistic),
                *(_rounded(each.percent_met), str(each.grade.label), str(each.note)),
            ]


def _cases(cards: Sequence[Scorecard]) -> Iterator[list[Value]]:
    yield ["Provider", "KPI", "Time", "Case", "Value", "Unit", "Met", "Detail"]
    for card in cards:
        for each in card.results:
            for case in each.cases:
                yield [
                    *(card.provider, each.kpi.key, case.trace.at, case.trace.label),
                    *(_rounded(case.value), each.kpi.unit, case.met, str(case.detail)),
                ]


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 4)
