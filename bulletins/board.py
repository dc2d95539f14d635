"""The live board: for each country, what was sent, what came back, and what needs a call."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import F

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
    concern: Level
    areas: list[AreaStatus]
    status: WarningStatus | None
    agencies: list[AgencyRow] = field(default_factory=list)
    is_overdue: bool = False
    is_unassessed: bool = False
    level_name: str = ""  # Where its region has another word for the level.

    @property
    def level(self) -> Level:
        return worst(area.level for area in self.areas)

    @property
    def acknowledged_at(self) -> datetime | None:
        return min(
            (row.acknowledged_at for row in self.agencies if row.acknowledged_at), default=None
        )

    @property
    def visited_at(self) -> datetime | None:
        return min((row.visit.created_at for row in self.agencies if row.visit), default=None)

    @property
    def deliveries(self) -> list[Delivery]:
        return [delivery for row in self.agencies for delivery in row.deliveries]

    @property
    def sent(self) -> int:
        return sum(delivery.state in SENT_STATES for delivery in self.deliveries)

    @property
    def failing(self) -> list[Delivery]:
        return [delivery for delivery in self.deliveries if delivery.is_failing]

    @property
    def needs_attention(self) -> bool:
        return self.is_overdue or bool(self.failing)


@dataclass(frozen=True, kw_only=True)
class Tally:
    deliveries: list[Delivery]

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

    @property
    def networks(self) -> list[Delivery]:
        return [delivery for delivery in self.deliveries if delivery.agency_id is None]

    @property
    def counts(self) -> dict[str, int]:
        agencies = [row for country in self.countries for row in country.agencies]
        return super().counts | {
            "agencies": len(agencies),
            "acknowledged": sum(bool(row.acknowledged_at) for row in agencies),
            "visited": sum(bool(row.visit) for row in agencies),
        }


def dispatch(product: Product) -> Dispatch:
    deliveries = Delivery.objects.filter(message__product=product).select_related("agency__country")
    in_order = deliveries.order_by(F("agency_id").asc(nulls_first=True), "pk")
    read = Acknowledgement.objects.filter(message__product=product).select_related("agency")
    return Dispatch(product=product, deliveries=list(in_order), acknowledgements=list(read))


def board(bulletin: Bulletin, now: datetime) -> Board:
    deliveries = list(Delivery.objects.filter(message=bulletin.message).order_by("rank", "pk"))
    areas = bulletin.content.areas
    concern = concern_by_country(bulletin.content)
    reported = bulletin.event.statuses.current().select_related("agency")
    statuses = {status.country_id: status for status in reported}
    countries: dict[str, CountryRow] = {}
    for row in _agency_rows(bulletin, deliveries):
        code = row.agency.country_id or ""
        if code not in countries:
            countries[code] = CountryRow(
                code=code,
                name=str(row.agency.country or "International"),
                concern=concern.get(code, Level.NONE),
                areas=[area for area in areas if area.country == code],
                status=statuses.get(code),
            )
        countries[code].agencies.append(row)

    allowed = timedelta(minutes=bulletin.event.provider.acknowledge_within)
    is_late = bulletin.issued_at is not None and now > bulletin.issued_at + allowed
    for country in countries.values():
        country.is_overdue = is_late and country.level.is_alert and not country.acknowledged_at
        country.is_unassessed = is_unassessed(bulletin.content, country.areas)
        country.level_name = bulletin.event.traits.level_name(
            country.level, bulletin.kind, was_alert=country.code in bulletin.content.ever_threatened
        )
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
        deliveries=deliveries,
        unreached=unreached(bulletin, countries),
        dispatches=_dispatches(bulletin),
    )


def _dispatches(bulletin: Bulletin) -> list[Dispatch]:
    if not bulletin.event.traits.is_restricted:
        return []
    return [dispatch(product) for product in bulletin.products.for_lists()]


def _agency_rows(bulletin: Bulletin, deliveries: list[Delivery]) -> list[AgencyRow]:
    """Every agency that was written to, or that can only be called or reached by a network."""
    indirect = list(candidates(bulletin.event).filter(channel__in=[Channel.VOICE, *NETWORKS]))
    ids = {delivery.agency_id for delivery in deliveries if delivery.agency_id}
    if bulletin.event.mode != Mode.TEST:  # A test leaves some agencies out on purpose.
        ids |= {address.agency_id for address in indirect}
    calls = list(Call.objects.filter(message__bulletin=bulletin))
    acknowledged = dict(
        Acknowledgement.objects.filter(message__bulletin=bulletin).values_list(
            "agency", "created_at"
        )
    )
    rows = {
        agency.pk: AgencyRow(agency, acknowledged_at=acknowledged.get(agency.pk))
        for agency in Agency.objects.filter(pk__in=ids).select_related("country")
    }
    for delivery in deliveries:
        if delivery.agency_id:
            rows[delivery.agency_id].deliveries.append(delivery)
    for address in indirect:
        if address.channel == Channel.VOICE and address.agency_id in rows:
            rows[address.agency_id].telephones.append(address)
    for visit in bulletin.visits.filter(agency__in=rows):
        rows[visit.agency_id].visit = visit
    for call in calls:
        if call.agency_id in rows:
            rows[call.agency_id].calls.append(call)
    return list(rows.values())
