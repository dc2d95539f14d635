"""A bulletin's CAP elements, in the order that the schema demands. Pure: no database or clock."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from urllib.parse import quote
from uuid import UUID

from bulletins.cap.markup import Element, add, root
from bulletins.content import AreaStatus, Content, Kind
from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from bulletins.regions.figures import decimals
from common.modes import Mode

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
# A bulletin stands until the next one. CAP's readers need an end in case they miss that one.
LIFETIME = timedelta(hours=24)
STATUSES = {Mode.LIVE: "Actual", Mode.EXERCISE: "Exercise", Mode.TEST: "Test"}
_NOT_REAL = {
    Mode.EXERCISE: "THIS IS AN EXERCISE. The event is not real.",
    Mode.TEST: "THIS IS A TEST. There is no tsunami.",
}


@dataclass(frozen=True, kw_only=True)
class Notice:
    """What a bulletin tells some areas, in CAP's terms: one info block."""

    event: str
    headline: str = ""
    response: str
    urgency: str
    severity: str
    certainty: str
    meaning: str
    instruction: str
    level: Level = Level.NONE
    areas: tuple[AreaStatus, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Header:
    """What identifies a CAP message, and what later ones need to know of it."""

    reference: UUID
    mailbox: str
    sent: datetime
    kind: Kind
    level: Level

    @property
    def sender(self) -> str:
        return quote(self.mailbox, safe="@+")  # CAP forbids spaces, commas, < and & here.

    @property
    def citation(self) -> str:
        return f"{self.sender},{self.reference.urn},{cap_time(self.sent)}"

    @property
    def cancels(self) -> bool:
        leaves_nothing = self.kind == Kind.RETRACTION and self.level == Level.NONE
        return leaves_nothing or self.kind in (Kind.END, Kind.CANCELLATION, Kind.FINAL)


@dataclass(frozen=True, kw_only=True)
class Alert:
    header: Header
    earlier: Sequence[Header]  # The event's other messages, the oldest first.
    number: int
    sender_name: str
    content: Content
    text: str
    notices: Sequence[Notice]
    circles: Mapping[str, Sequence[str]]  # By area key.


def cap_time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00"  # CAP §3.3.2 spells UTC so.


def build(alert: Alert) -> Element:
    element = envelope(alert.header, alert.earlier, alert.content.mode, _preamble(alert))
    for notice in alert.notices:
        _add_notice(element, notice, alert)
    return element


def envelope(header: Header, earlier: Sequence[Header], mode: Mode, notes: list[str]) -> Element:
    """An alert that has all but its info blocks."""
    element = root(NAMESPACE, "alert")
    add(element, "identifier", header.reference.urn)
    add(element, "sender", header.sender)
    add(element, "sent", cap_time(header.sent))
    add(element, "status", STATUSES[mode])
    add(element, "msgType", _message_type(header, earlier))
    add(element, "scope", "Public" if mode == Mode.LIVE else "Restricted")
    if mode != Mode.LIVE:
        add(element, "restriction", f"For those who take part in the {mode}.")
    if notes:
        add(element, "note", " ".join(notes))
    if earlier:
        add(element, "references", " ".join(each.citation for each in earlier))
    add(element, "incidents", (earlier[0] if earlier else header).reference.urn)
    return element


def add_info(
    parent: Element, notice: Notice, header: Header, mode: Mode, sender_name: str, description: str
) -> Element:
    """An info block that has all but its parameters and areas."""
    mark = "" if mode == Mode.LIVE else f"{mode.upper()}: "
    info = add(parent, "info")
    add(info, "language", "en")
    add(info, "category", "Geo")
    add(info, "event", notice.event)
    add(info, "responseType", notice.response)
    add(info, "urgency", notice.urgency)
    add(info, "severity", notice.severity)
    add(info, "certainty", notice.certainty)
    add(info, "effective", cap_time(header.sent))
    add(info, "expires", cap_time(header.sent + LIFETIME))
    add(info, "senderName", sender_name)
    add(info, "headline", mark + notice.headline)
    add(info, "description", description)
    add(info, "instruction", mark + notice.instruction)
    return info


def unreal(mode: Mode) -> list[str]:
    return [] if mode == Mode.LIVE else [_NOT_REAL[mode]]


def origin_parameters(quake: Earthquake, *, is_seismic: bool = True) -> list[tuple[str, str]]:
    origin = [
        ("EventOriginTime", cap_time(quake.time)),
        ("EventLatLon", f"{decimals(quake.latitude, 2)},{decimals(quake.longitude, 2)}"),
    ]
    size = [
        ("EventDepthKm", decimals(quake.depth_km, 0)),
        ("EventMagnitude", decimals(quake.magnitude, 1)),
    ]
    return origin + size if is_seismic else origin


def _message_type(header: Header, earlier: Sequence[Header]) -> str:
    if not earlier:
        return "Alert"
    if header.cancels:
        return "Cancel"
    # A reader may drop an update of what it has cancelled, so a renewed alert starts afresh.
    return "Alert" if earlier[-1].cancels else "Update"


def _add_notice(parent: Element, notice: Notice, alert: Alert) -> None:
    content = alert.content
    description = " ".join([*_preamble(alert), notice.meaning, *_cause(content)])
    info = add_info(parent, notice, alert.header, content.mode, alert.sender_name, description)
    for name, value in _parameters(notice, alert):
        add_pair(info, "parameter", name, value)
    for status in notice.areas:
        area = add(info, "area")
        add(area, "areaDesc", status.label)
        for circle in alert.circles.get(status.key, ()):
            add(area, "circle", circle)
        add_pair(area, "geocode", "ISO 3166-1 alpha-2", status.country)


def add_pair(parent: Element, tag: str, name: str, value: str) -> None:
    pair = add(parent, tag)
    add(pair, "valueName", name)
    add(pair, "value", value)


def _preamble(alert: Alert) -> list[str]:
    content, last = alert.content, alert.number - 1
    sentences = unreal(content.mode)
    if content.retracts == last:
        sentences.append(f"Message {last:03} was issued in error and is withdrawn.")
    elif content.retracts:
        numbers = f"{content.retracts:03} to {last:03}"
        sentences.append(f"Messages {numbers} were issued in error and are withdrawn.")
    return sentences


def _cause(content: Content) -> list[str]:
    quake = content.earthquake
    if quake is None or content.level == Level.NONE:  # A withdrawn earthquake is no fact.
        return []
    cause = (
        f"Earthquake: magnitude {decimals(quake.magnitude, 1)}, {content.location}, "
        f"{quake.time.astimezone(UTC):%Y-%m-%d %H:%M} UTC."
    )
    return [cause, "A tsunami has been observed."] if content.confirmed else [cause]


def _parameters(notice: Notice, alert: Alert) -> list[tuple[str, str]]:
    pairs = [("MessageNumber", f"{alert.number:03}"), ("Level", str(notice.level))]
    if quake := alert.content.earthquake:
        pairs += origin_parameters(quake)
        keys = {area.key for area in notice.areas}
        for point in alert.content.points:
            if point.area in keys and point.minutes is not None:
                time = cap_time(quake.time + timedelta(minutes=point.minutes))
                pairs.append(("ArrivalTime", f"{time} {point.country} {point.level} {point.name}"))
    if notice is alert.notices[0]:
        pairs.append(("BulletinText", alert.text))
    return pairs
