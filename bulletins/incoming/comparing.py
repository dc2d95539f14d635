"""What each provider last said about each country, and where they differ."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from bulletins import evidence
from bulletins.incoming import attaching, follow_ups
from bulletins.incoming.identity import short_name, to_the_minute
from bulletins.incoming.message import Message, levels_by_country
from bulletins.incoming.origins import Origin
from bulletins.levels import Level, worst
from bulletins.models import Bulletin, Event, ReceivedMessage
from contacts.access import agency_of
from contacts.country_names import country_name
from contacts.models import User


@dataclass(frozen=True, kw_only=True)
class Position:
    """One provider's latest word."""

    provider: str
    source: str  # "received", "portal", or "assessment" before one's own first bulletin.
    number: int | None = None
    issued_at: datetime | None = None
    level: Level | None
    levels: dict[str, Level]
    url: str = ""
    has_warnings: bool = False
    unreadable: bool = False  # In whole or in part, so its silence on a country proves nothing.
    unread_countries: tuple[str, ...] = ()
    recency: tuple[int, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Row:
    country: str
    levels: list[Level | None]  # One per position. None where it does not name the country,
    unreadable: list[bool]  # or where its level for the country cannot be read.

    @property
    def cells(self) -> list[tuple[Level | None, bool]]:
        return list(zip(self.levels, self.unreadable, strict=True))

    @property
    def name(self) -> str:
        return country_name(self.country)

    @property
    def worst(self) -> Level:
        return worst(filter(None, self.levels))

    @property
    def disagree(self) -> bool:
        """Silence is no opinion, and information is the same as no message."""
        return len({level.is_alert and level for level in self.levels if level}) > 1


@dataclass(frozen=True)
class Comparison:
    positions: list[Position]
    rows: list[Row]
    messages: list[ReceivedMessage]

    @property
    def disagreements(self) -> list[Row]:
        return [row for row in self.rows if row.disagree]


def for_event(event: Event, user: User) -> Comparison:
    return _compare(attaching.origin_of_event(event, user), event, user)


def for_message(received: ReceivedMessage, user: User) -> Comparison:
    origin = attaching.origin_of_message(follow_ups.leader_of(received) or received)
    return _compare(origin, None, user)


def _compare(origin: Origin | None, event: Event | None, user: User) -> Comparison:
    messages = attaching.messages_about(origin, event, user)
    others = [
        *(_issued(bulletin) for bulletin in _bulletins(origin, event, user)),
        *(_received(row, row.message) for row in messages if row.message),
    ]
    if not others:
        return Comparison([], [], messages)
    positions = _latest([*(_own(event) if event else []), *others])
    codes = {
        code for position in positions for code in (*position.levels, *position.unread_countries)
    }
    if not (user.provider or user.is_secretariat):
        own = agency_of(user).country_id
        codes = {own} if own else set()
    rows = [_row(code, positions) for code in codes]
    rows.sort(key=lambda row: (not row.disagree, -row.worst.severity, row.name))
    return Comparison(positions, rows, messages)


def _row(country: str, positions: list[Position]) -> Row:
    return Row(
        country,
        [each.levels.get(country) for each in positions],
        [each.unreadable and country not in each.levels for each in positions],
    )


def _bulletins(origin: Origin | None, event: Event | None, user: User) -> list[Bulletin]:
    """Other providers' latest bulletins in this portal. Providers know each other's levels."""
    if origin is None:
        return []
    peers = (
        Event.objects.filter(scope__isnull=True)
        if user.provider
        else Event.objects.visible_to(user)
    )
    peers = peers.filter(
        mode=origin.mode, latest_bulletin__revision__origin_time__range=origin.window
    )
    if event:
        peers = peers.exclude(provider=event.provider_id)
    latest = Bulletin.objects.filter(pk__in=peers.values("latest_bulletin")).defer("cap")
    return [
        each for each in latest if origin.matches(Origin.of(origin.mode, each.content.earthquake))
    ]


def _latest(positions: Iterable[Position]) -> list[Position]:
    latest: dict[str, Position] = {}
    for position in positions:
        held = latest.setdefault(position.provider, position)
        if position.recency > held.recency:
            latest[position.provider] = position
    return list(latest.values())


def _own(event: Event) -> list[Position]:
    if event.latest_bulletin:
        return [_issued(event.latest_bulletin)]
    if event.revision is None:
        return []
    overrides = evidence.overrides_in_force(event)
    levels = levels_by_country(
        (area.country, Level(overrides[area.key].level) if area.key in overrides else area.level)
        for area in event.revision.assessment.areas
    )
    provider = short_name(event.provider.bulletin_name)
    return [
        Position(
            provider=provider, source="assessment", level=worst(levels.values()), levels=levels
        )
    ]


def _issued(bulletin: Bulletin) -> Position:
    content = bulletin.content
    return Position(
        provider=short_name(content.issuer.name),
        source="portal",
        number=bulletin.number,
        issued_at=bulletin.issued_at,
        level=content.level,
        levels=levels_by_country((area.country, area.level) for area in content.areas),
        # The portal's own record goes before a received copy of it.
        recency=(to_the_minute(bulletin.issued_at) or 0, bulletin.number or 0, 1),
    )


def _received(row: ReceivedMessage, message: Message) -> Position:
    minute = to_the_minute(message.issued_at or row.entered_at) or 0
    return Position(
        provider=row.provider,
        source="received",
        number=message.number,
        issued_at=message.issued_at,
        level=message.level,
        # The coast whose level is unread may be the country's worst, unless another has a watch.
        levels={
            country: level
            for country, level in message.levels.items()
            if level == Level.WATCH or country not in message.unread_countries
        },
        unreadable=message.has_unread_level or message.level is None,
        unread_countries=message.unread_countries,
        url=row.get_absolute_url(),
        has_warnings=bool(message.warnings),
        recency=(minute, message.number or 0, 0, row.pk),
    )
