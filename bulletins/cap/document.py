"""A bulletin's CAP elements, in the order that the schema demands. Pure: no database or clock."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from urllib.parse import quote
from uuid import UUID

from bulletins.cap.markup import Element, add, root
from bulletins.cap.notices import Notice
from bulletins.content import Content, Kind
from bulletins.levels import Level
from bulletins.regions.neam.figures import decimals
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
        return leaves_nothing or self.kind in (Kind.END, Kind.CANCELLATION)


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

    @property
    def message_type(self) -> str:
        if not self.earlier:
            return "Alert"
        if self.header.cancels:
            return "Cancel"
        # A reader may drop an update of what it has cancelled, so a renewed alert starts afresh.
        return "Alert" if self.earlier[-1].cancels else "Update"


def cap_time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00"  # CAP §3.3.2 spells UTC so.


def build(alert: Alert) -> Element:
    header, mode = alert.header, alert.content.mode
    element = root(NAMESPACE, "alert")
    add(element, "identifier", header.reference.urn)
    add(element, "sender", header.sender)
    add(element, "sent", cap_time(header.sent))
    add(element, "status", STATUSES[mode])
    add(element, "msgType", alert.message_type)
    add(element, "scope", "Public" if mode == Mode.LIVE else "Restricted")
    if mode != Mode.LIVE:
        add(element, "restriction", f"For those who take part in the {mode}.")
    if note := " ".join(_preamble(alert)):
        add(element, "note", note)
    if alert.earlier:
        add(element, "references", " ".join(each.citation for each in alert.earlier))
    add(element, "incidents", (alert.earlier[0] if alert.earlier else header).reference.urn)
    for notice in alert.notices:
        _add_info(element, notice, alert)
    return element


def _add_info(parent: Element, notice: Notice, alert: Alert) -> None:
    content = alert.content
    mark = "" if content.mode == Mode.LIVE else f"{content.mode.upper()}: "
    info = add(parent, "info")
    add(info, "language", "en")
    add(info, "category", "Geo")
    add(info, "event", notice.event)
    add(info, "responseType", notice.response)
    add(info, "urgency", notice.urgency)
    add(info, "severity", notice.severity)
    add(info, "certainty", notice.certainty)
    add(info, "effective", cap_time(alert.header.sent))
    add(info, "expires", cap_time(alert.header.sent + LIFETIME))
    add(info, "senderName", alert.sender_name)
    add(info, "headline", mark + notice.headline)
    add(info, "description", " ".join([*_preamble(alert), notice.meaning, *_cause(content)]))
    add(info, "instruction", mark + notice.instruction)
    for name, value in _parameters(notice, alert):
        _add_pair(info, "parameter", name, value)
    for status in notice.areas:
        area = add(info, "area")
        add(area, "areaDesc", status.label)
        for circle in alert.circles.get(status.key, ()):
            add(area, "circle", circle)
        _add_pair(area, "geocode", "ISO 3166-1 alpha-2", status.country)


def _add_pair(parent: Element, tag: str, name: str, value: str) -> None:
    pair = add(parent, tag)
    add(pair, "valueName", name)
    add(pair, "value", value)


def _preamble(alert: Alert) -> list[str]:
    content, last = alert.content, alert.number - 1
    sentences = [] if content.mode == Mode.LIVE else [_NOT_REAL[content.mode]]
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
        pairs += [
            ("EventOriginTime", cap_time(quake.time)),
            ("EventLatLon", f"{decimals(quake.latitude, 2)},{decimals(quake.longitude, 2)}"),
            ("EventDepthKm", decimals(quake.depth_km, 0)),
            ("EventMagnitude", decimals(quake.magnitude, 1)),
        ]
        keys = {area.key for area in notice.areas}
        for point in alert.content.points:
            if point.area in keys and point.minutes is not None:
                time = cap_time(quake.time + timedelta(minutes=point.minutes))
                pairs.append(("ArrivalTime", f"{time} {point.country} {point.level} {point.name}"))
    if notice is alert.notices[0]:
        pairs.append(("BulletinText", alert.text))
    return pairs
