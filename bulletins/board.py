"""The live board: for each country, what was sent, what came back, and what needs a call."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple

from django.db.models import F, Q, QuerySet

from bulletins.audience import candidates, concern_by_country, first_arrivals, unreached
from bulletins.briefing import is_unassessed
from bulletins.content import AreaStatus
from bulletins.levels import Level, worst
from bulletins.models import Bulletin, WarningStatus
from bulletins.models.arrangements import Visit
from bulletins.models.products import Product
from common.modes import Mode
from contacts.channels import NETWORKS, Channel
from contacts.models import Address, Agency
from dissemination.models import OPEN_STATES, SENT_STATES, Acknowledgement, Call, Delivery, State
from dissemination.models.ledger import is_failing

# A longer board names the addresses of one country at a time, and a few failures of the others.
MOST_LISTED = 300
FAILURES_SHOWN = 3

Members = dict[tuple[str, str], list[int]]  # Agencies, by their country's code and name.
Times = dict[int, datetime]  # By agency.


class Line(NamedTuple):
    """As much of a delivery as the counts need."""

    pk: int
    agency_id: int | None
    channel: str
    state: str
    problem: str

    @property
    def is_failing(self) -> bool:
        return is_failing(self.state, self.problem)


@dataclass
class AgencyRow:
    agency: Agency
    deliveries: list[Delivery] = field(default_factory=list)
    telephones: list[Address] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    acknowledged_at: datetime | None = None
    visit: Visit | None = None


@dataclass
class CountryRow:
    code: str
    name: str
    agency_ids: list[int]
    concern: Level
    areas: list[AreaStatus]
    status: WarningStatus | None
    deliveries: list[Line]
    failing: list[Line]
    acknowledged_at: datetime | None
    visited_at: datetime | None
    agencies: list[AgencyRow] = field(default_factory=list)  # Empty if they are not listed,
    first_failures: list[Delivery] = field(default_factory=list)  # and then these stand in.
    is_overdue: bool = False
    is_unassessed: bool = False
    level_name: str = ""  # Where its region has another word for the level.

    def __str__(self) -> str:
        return self.name

    @cached_property
    def level(self) -> Level:
        return worst(area.level for area in self.areas)

    @cached_property
    def sent(self) -> int:
        return sum(delivery.state in SENT_STATES for delivery in self.deliveries)

    @property
    def needs_attention(self) -> bool:
        return self.is_overdue or bool(self.failing)


@dataclass(frozen=True, kw_only=True)
class Tally:
    deliveries: Sequence[Delivery | Line]

    @property
    def channels(self) -> list[tuple[str, int, int]]:
        """Each channel's name, with how many of its deliveries are sent, and of how many."""
        total = Counter(delivery.channel for delivery in self.deliveries)
        sent = Counter(each.channel for each in self.deliveries if each.state in SENT_STATES)
        return [(str(each.label), sent[each], total[each]) for each in Channel if total[each]]

    @property
    def counts(self) -> dict[str, int]:
        states = [delivery.state for delivery in self.deliveries]
        return {
            "addresses": len(states),
            "waiting": sum(state in OPEN_STATES for state in states),
            "sent": sum(state in SENT_STATES for state in states),
            "failed": states.count(State.FAILED),
        }


@dataclass(frozen=True, kw_only=True)
class Dispatch(Tally):
    """What became of a companion product."""

    deliveries: list[Delivery]
    product: Product
    acknowledgements: list[Acknowledgement]

    @property
    def failing(self) -> list[Delivery]:
        return [delivery for delivery in self.deliveries if delivery.is_failing]


@dataclass(frozen=True, kw_only=True)
class Board(Tally):
    bulletin: Bulletin
    countries: list[CountryRow]
    unreached: list[AreaStatus]
    dispatches: list[Dispatch]
    networks: list[Delivery]
    agency_counts: dict[str, int]
    opened: str | None

    @property
    def counts(self) -> dict[str, int]:
        return super().counts | self.agency_counts


def dispatch(product: Product) -> Dispatch:
    deliveries = Delivery.objects.filter(message__product=product).select_related("agency__country")
    in_order = deliveries.order_by(F("agency_id").asc(nulls_first=True), "pk")
    read = Acknowledgement.objects.filter(message__product=product).select_related("agency")
    return Dispatch(product=product, deliveries=list(in_order), acknowledgements=list(read))


def board(bulletin: Bulletin, now: datetime, *, opened: str | None = None) -> Board:
    """``opened`` is the code of a country whose agencies are listed however long the board is."""
    ledger = _ledger(bulletin)
    lines = list(map(Line._make, ledger.values_list(*Line._fields)))
    members = _members(bulletin, ledger)
    ids = {pk for own in members.values() for pk in own}
    acknowledged = _acknowledged(bulletin)
    visited = dict(bulletin.visits.values_list("agency", "created_at"))
    countries = _country_rows(bulletin, members, lines, acknowledged, visited)
    _weigh(bulletin, countries.values(), now)

    is_short = len(lines) <= MOST_LISTED
    unfold(bulletin, [each for each in countries.values() if is_short or each.code == opened])
    folded = [country for country in countries.values() if not country.agencies]
    wanted = [line for country in folded for line in country.failing[:FAILURES_SHOWN]]
    wanted += [line for line in lines if line.agency_id is None]
    singles = ledger.in_bulk([line.pk for line in wanted])
    for country in folded:
        country.first_failures = [singles[line.pk] for line in country.failing[:FAILURES_SHOWN]]

    minutes = first_arrivals(bulletin.content)
    return Board(
        bulletin=bulletin,
        countries=sorted(
            countries.values(),
            key=lambda row: (
                not row.needs_attention,
                -row.concern.severity,
                minutes[row.code],
                row.name,
            ),
        ),
        deliveries=lines,
        networks=[each for each in singles.values() if each.agency_id is None],
        unreached=unreached(bulletin, countries),
        dispatches=_dispatches(bulletin),
        agency_counts={
            "agencies": len(ids),
            "acknowledged": len(ids & acknowledged.keys()),
            "visited": len(ids & visited.keys()),
        },
        opened=opened if opened in countries else None,
    )


def unfold(bulletin: Bulletin, countries: Iterable[CountryRow]) -> None:
    """List the agencies of these countries, where the board has not."""
    folded = {country.code: country for country in countries if not country.agencies}
    if ids := [pk for country in folded.values() for pk in country.agency_ids]:
        for row in _agency_rows(bulletin, ids):
            folded[row.agency.country_id or ""].agencies.append(row)


def _ledger(bulletin: Bulletin) -> QuerySet[Delivery]:
    return Delivery.objects.filter(message=bulletin.message_id).order_by("rank", "pk")


def _acknowledged(bulletin: Bulletin) -> Times:
    acknowledgements = Acknowledgement.objects.filter(message=bulletin.message_id)
    return dict(acknowledgements.values_list("agency", "created_at"))


def _members(bulletin: Bulletin, ledger: QuerySet[Delivery]) -> Members:
    """Every agency that was written to, or that can only be called or reached by a network."""
    concerned = Q(pk__in=ledger.values("agency"))
    if bulletin.event.mode != Mode.TEST:  # A test leaves some agencies out on purpose.
        indirect = candidates(bulletin.event).filter(channel__in=[Channel.VOICE, *NETWORKS])
        concerned |= Q(pk__in=indirect.values("agency"))
    columns = "pk", "country", "country__name"
    members: Members = defaultdict(list)
    for pk, code, name in Agency.objects.filter(concerned).values_list(*columns):
        members[code or "", name or "International"].append(pk)
    return members


def _country_rows(
    bulletin: Bulletin, members: Members, lines: list[Line], acknowledged: Times, visited: Times
) -> dict[str, CountryRow]:
    concern = concern_by_country(bulletin.content)
    reported = bulletin.event.statuses.current().select_related("agency")
    statuses = {status.country_id: status for status in reported}
    by_agency = defaultdict(list)
    for line in lines:
        by_agency[line.agency_id].append(line)
    rows = {}
    for (code, name), ids in members.items():
        own = [line for pk in ids for line in by_agency[pk]]
        rows[code] = CountryRow(
            code=code,
            name=name,
            agency_ids=ids,
            concern=concern.get(code, Level.NONE),
            areas=[area for area in bulletin.content.areas if area.country == code],
            status=statuses.get(code),
            deliveries=own,
            failing=[line for line in own if line.is_failing],
            acknowledged_at=min(filter(None, map(acknowledged.get, ids)), default=None),
            visited_at=min(filter(None, map(visited.get, ids)), default=None),
        )
    return rows


def _weigh(bulletin: Bulletin, countries: Collection[CountryRow], now: datetime) -> None:
    allowed = timedelta(minutes=bulletin.event.provider.acknowledge_within)
    is_late = bulletin.issued_at is not None and now > bulletin.issued_at + allowed
    for country in countries:
        country.is_overdue = is_late and country.level.is_alert and not country.acknowledged_at
        country.is_unassessed = is_unassessed(bulletin.content, country.areas)
        country.level_name = bulletin.event.traits.level_name(
            country.level, bulletin.kind, was_alert=country.code in bulletin.content.ever_threatened
        )


def _dispatches(bulletin: Bulletin) -> list[Dispatch]:
    if not bulletin.event.traits.is_restricted:
        return []
    return [dispatch(product) for product in bulletin.products.for_lists()]


def _agency_rows(bulletin: Bulletin, ids: list[int]) -> list[AgencyRow]:
    acknowledged = _acknowledged(bulletin)
    rows = {
        agency.pk: AgencyRow(agency, acknowledged_at=acknowledged.get(agency.pk))
        for agency in Agency.objects.filter(pk__in=ids).select_related("country")
    }
    for delivery in _ledger(bulletin).filter(agency__in=ids):
        if delivery.agency_id:
            rows[delivery.agency_id].deliveries.append(delivery)
    for address in candidates(bulletin.event).filter(channel=Channel.VOICE, agency__in=ids):
        rows[address.agency_id].telephones.append(address)
    for visit in bulletin.visits.filter(agency__in=ids):
        rows[visit.agency_id].visit = visit
    for call in Call.objects.filter(message=bulletin.message_id, agency__in=ids):
        rows[call.agency_id].calls.append(call)
    return list(rows.values())
