"""A test's results. ``msgspec`` turns the whole tree into JSON and back."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from common.phrases import Words, phrase, translated
from contacts.channels import Channel
from evaluation.figures.durations import duration
from evaluation.figures.labels import LABELS
from evaluation.figures.rows import AgencyRow, Basis, Row


class Over(StrEnum):
    """The part of ``Results`` that a figure's members are positions in."""

    ROWS = "rows"
    AGENCIES = "agencies"
    COUNTRIES = "countries"


@dataclass(frozen=True, kw_only=True)
class Figure:
    key: str  # The same in every test: "email-received".
    label: str
    basis: Basis
    over: Over
    members: tuple[int, ...]

    @property
    def words(self) -> Words:
        """The label, in the language of the page that shows it."""
        return LABELS[self.key] if self.key in LABELS else phrase(self.label)


@dataclass(frozen=True, kw_only=True)
class Count(Figure):
    value: int
    of: int | None = None

    @property
    def percent(self) -> float | None:
        return 100 * self.value / self.of if self.of else None

    def __str__(self) -> str:
        if self.of is None:
            return str(self.value)
        if not self.of:
            return translated(Basis.NONE.value)
        # Halves round up, as readers expect, and not to the even number.
        percent = (200 * self.value + self.of) // (2 * self.of)
        return str(
            phrase(
                "{part} of {whole} ({share})", part=self.value, whole=self.of, share=f"{percent}%"
            )
        )


@dataclass(frozen=True, kw_only=True)
class Spread(Figure):
    """Durations in seconds. With no member, each statistic is None."""

    seconds: tuple[float, ...]  # In the order of the members.
    min_s: float | None
    median_s: float | None
    mean_s: float | None
    max_s: float | None

    @property
    def statistics(self) -> tuple[float | None, ...]:
        return self.min_s, self.median_s, self.mean_s, self.max_s

    def __str__(self) -> str:
        if not self.seconds:
            return translated(Basis.NONE.value)
        least, median, mean, most = map(duration, self.statistics)
        words = phrase(
            "median {median}, mean {mean}, from {least} to {most}",
            median=median,
            mean=mean,
            least=least,
            most=most,
        )
        return str(words)


@dataclass(frozen=True, kw_only=True)
class ChannelFigures:
    channel: str
    handed_over_at: datetime | None  # The provider's TS1.
    recipients: Count
    delivered: Count
    not_delivered: Count
    reported: Count
    no_information: Count
    received: Count
    not_received: Count
    countries_received: Count
    latency: Spread

    @property
    def label(self) -> str:
        return str(Channel(self.channel).label)

    @property
    def counts(self) -> tuple[Count, ...]:
        return (
            *(self.recipients, self.delivered, self.not_delivered, self.reported),
            *(self.no_information, self.received, self.not_received, self.countries_received),
        )


@dataclass(frozen=True, kw_only=True)
class FaxFigures:
    attempts: tuple[Count, ...]  # At the first, the second, a later or an unknown attempt; never.
    delivery_time: Spread  # From the hand-over to the server's own send time.
    transmission_time: Spread
    latency_from_hand_over: Spread  # The channel's own ``latency`` runs from the send time.


@dataclass(frozen=True, kw_only=True)
class CountryRow:
    code: str
    name: str
    addresses: int
    delivered: int
    reported: int
    received: int
    answered: bool  # At least one of its agencies returned the questionnaire.
    first_at: datetime | None  # Its first message, among the times that are not in doubt.
    first_channel: str
    first_s: float | None  # From the first hand-over on any channel.
    basis: Basis

    @property
    def first_channel_label(self) -> str:
        return str(Channel(self.first_channel).label) if self.first_channel else ""


@dataclass(frozen=True, kw_only=True)
class FirstMessages:
    latency: Spread
    by_channel: tuple[Count, ...]


@dataclass(frozen=True, kw_only=True)
class Participation:
    countries: Count
    agencies: Count
    twfps: Count
    tncs: Count
    messages: Count


@dataclass(frozen=True, kw_only=True)
class Response:
    agencies_answered: Count
    countries_answered: Count
    acknowledged: Count
    never_replied: Count
    time_to_acknowledge: Spread  # These three run from TS0.
    time_to_answer: Spread
    time_to_reply: Spread  # To whichever came first.

    @property
    def figures(self) -> tuple[Count | Spread, ...]:
        return tuple(vars(self).values())


@dataclass(frozen=True, kw_only=True)
class Website:
    """Among the national centres that were asked to visit it."""

    visited: Count
    reported: Count
    time_to_visit: Spread  # Both run from TS0.
    time_to_report: Spread

    @property
    def figures(self) -> tuple[Count | Spread, ...]:
        return tuple(vars(self).values())


@dataclass(frozen=True, kw_only=True)
class Synchronisation:
    """Among the agencies that returned the questionnaire."""

    yes: Count
    no: Count
    unknown: Count
    no_answer: Count

    @property
    def counts(self) -> tuple[Count, ...]:
        return self.yes, self.no, self.unknown, self.no_answer


@dataclass(frozen=True, kw_only=True)
class Indicator:
    """One of the performance indicators of Watch Operations. Empty if its channel was not used."""

    key: str
    group: str
    title: str
    counts: tuple[Count, ...] = ()
    spread: Spread | None = None

    @property
    def figures(self) -> tuple[Count | Spread, ...]:
        return (*self.counts, self.spread) if self.spread else self.counts


@dataclass(frozen=True, kw_only=True)
class Heading:
    id: int
    title: str
    provider: str
    kind: str
    origin: str
    ts0: datetime | None

    @property
    def label(self) -> str:
        is_unmarked = self.origin == "simulated" and "simulated" not in self.title.lower()
        return f"{self.title} (simulated)" if is_unmarked else self.title


@dataclass(frozen=True, kw_only=True)
class Results:
    test: Heading
    tse: datetime | None  # When the last attempt ended; None while one is still to come.
    rows: tuple[Row, ...]
    agencies: tuple[AgencyRow, ...]
    countries: tuple[CountryRow, ...]
    participation: Participation
    channels: tuple[ChannelFigures, ...]  # Those that were used.
    fax: FaxFigures | None
    first_messages: FirstMessages
    response: Response
    computers_synchronised: Synchronisation
    fax_synchronised: Synchronisation
    left_out: Count  # The rows whose time is in doubt.
    website: Website | None = None
    indicators: tuple[Indicator, ...] = ()

    def channel(self, channel: str) -> ChannelFigures | None:
        return next((each for each in self.channels if each.channel == channel), None)

    def behind(self, figure: Figure) -> list[Row | AgencyRow | CountryRow]:
        return [getattr(self, figure.over)[member] for member in figure.members]

    @property
    def doubtful_rows(self) -> list[Row]:
        return [self.rows[member] for member in self.left_out.members]

    @property
    def figures(self) -> dict[str, Count | Spread]:
        """Every figure, by its key."""
        found: list[Count | Spread] = [*vars(self.participation).values()]
        for channel in self.channels:
            found += [*channel.counts, channel.latency]
        if fax := self.fax:
            found += [*fax.attempts, fax.delivery_time, fax.transmission_time]
            found.append(fax.latency_from_hand_over)
        found += [self.first_messages.latency, *self.first_messages.by_channel]
        found += self.response.figures
        found += self.website.figures if self.website else ()
        found += [*self.computers_synchronised.counts, *self.fax_synchronised.counts, self.left_out]
        return {figure.key: figure for figure in found}
