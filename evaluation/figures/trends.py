"""Figures followed from test to test, for everyone and for one country."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from common.phrases import Words, noop, phrase, translated
from common.templatetags.utc import dated
from evaluation.figures.charts import Point, trend_chart
from evaluation.figures.durations import duration
from evaluation.figures.rows import Basis, Row
from evaluation.figures.tree import Count, CountryRow, Heading, Indicator, Results, Spread


@dataclass(frozen=True)
class Trend:
    key: str
    title: str
    followed: Words  # The figure that stands for the indicator.
    unit: str
    figures: list[tuple[Heading, Count | Spread | None]]

    @property
    def points(self) -> list[Point]:
        return [_point(test, figure) for test, figure in self.figures]

    @property
    def chart(self) -> SafeString:
        return trend_chart(str(self.followed), self.points, self.unit)


@dataclass(frozen=True)
class Entry:
    """A country in one test."""

    test: Heading
    country: CountryRow
    rows: list[Row]


def trends(series: Sequence[Results]) -> list[Trend]:
    """One for each indicator that any of the tests has. Give the oldest test first."""
    figures = [(results.test, results.figures) for results in series]
    by_key: dict[str, list[Indicator]] = {}
    for results in series:
        for each in results.indicators:
            by_key.setdefault(each.key, []).append(each)
    found = []
    for versions in by_key.values():
        if used := [indicator for indicator in versions if indicator.figures]:
            lead = used[-1].figures[0]
            is_spread = isinstance(lead, Spread)
            found.append(
                Trend(
                    key=used[-1].key,
                    title=used[-1].title,
                    followed=phrase("{figure}, median", figure=lead.words)
                    if is_spread
                    else lead.words,
                    unit=_unit(lead),
                    figures=[(test, own.get(lead.key)) for test, own in figures],
                )
            )
    return found


def country_record(series: Sequence[Results], code: str) -> list[Entry]:
    return [
        Entry(results.test, country, [row for row in results.rows if row.country_code == code])
        for results in series
        for country in results.countries
        if country.code == code
    ]


def record_charts(record: Sequence[Entry]) -> dict[str, SafeString]:
    firsts, shares = [], []
    for entry in record:
        day, country = _day(entry.test), entry.country
        first = translated(Basis.NONE) if country.first_s is None else duration(country.first_s)
        firsts.append(Point(day, country.first_s, first))
        share = 100 * country.received / country.reported if country.reported else None
        shown = (
            translated(Basis.NONE)
            if share is None
            else str(phrase("{part} of {whole}", part=country.received, whole=country.reported))
        )
        shares.append(Point(day, share, shown))
    charts = {
        noop("Latency of the first message"): (firsts, "s"),
        noop("Received, of the addresses reported on"): (shares, "%"),
    }
    return {title: trend_chart(translated(title), *drawn) for title, drawn in charts.items()}


def _unit(figure: Count | Spread) -> str:
    if isinstance(figure, Spread):
        return "s"
    return "" if figure.of is None else "%"


def _point(test: Heading, figure: Count | Spread | None) -> Point:
    if figure is None:
        return Point(_day(test), None, str(phrase("not tested")))
    if isinstance(figure, Spread):
        shown = duration(figure.median_s) if figure.seconds else translated(Basis.NONE)
        return Point(_day(test), figure.median_s, shown)
    return Point(_day(test), figure.value if figure.of is None else figure.percent, str(figure))


def _day(test: Heading) -> str:
    return dated(test.ts0, "M Y") if test.ts0 else test.title
