"""The main menu: what each person is offered, the most urgent first."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from django.urls import reverse

from bulletins.forwarding.rules import forwarders
from bulletins.zones import access as zones
from common.phrases import Words, phrase
from contacts import access
from contacts.models import User


class Place(StrEnum):
    BUTTON = "button"
    BAR = "bar"
    WIDE = "wide"  # In the bar where there is room, and otherwise under "More".
    MORE = "more"


@dataclass(frozen=True)
class Section:
    label: Words
    route: str
    place: Place
    is_for: Callable[[User], bool]
    also: tuple[str, ...] = ()  # How its pages' paths begin, apart from its own.


@dataclass(frozen=True)
class Link:
    label: Words
    url: str
    place: Place
    is_current: bool


def _uses_zones(user: User) -> bool:
    return zones.readers.admits(user) and (
        user.is_secretariat or zones.serves_the_indian_ocean(user)
    )


def _enters_messages(user: User) -> bool:
    return user.provider is not None or user.reports_for_country


_members, _operators = access.members.admits, access.operators.admits
_overseers, _secretariat = access.overseers.admits, access.secretariat.admits
_OF_EVENTS = ("/bulletins/", "/products/", "/deliveries/", "/alarms/")
_OF_EXERCISES = (
    "/scenarios/",
    "/applications/",
    "/runs/",
    "/schedule-entries/",
    "/assistance/",
    "/debriefs/",
    "/improvements/",
)
SECTIONS = (
    Section(phrase("New earthquake"), "bulletins:new-event", Place.BUTTON, _operators),
    Section(phrase("Home"), "home", Place.BAR, access.signed_in.admits),
    Section(phrase("Events"), "bulletins:events", Place.BAR, _members, _OF_EVENTS),
    Section(phrase("Status"), "bulletins:status", Place.WIDE, _overseers),
    Section(
        phrase("Calendar"),
        "exercises:calendar",
        Place.WIDE,
        _members,
        ("/tests/", "/questionnaires/", "/answers/"),
    ),
    Section(phrase("Exercises"), "exercises:waves", Place.WIDE, _members, _OF_EXERCISES),
    Section(phrase("Registry"), "contacts:registry", Place.WIDE, _members, ("/staff/",)),
    Section(phrase("Readiness"), "dissemination:readiness", Place.WIDE, _secretariat),
    Section(
        phrase("Forwarding"),
        "bulletins:forwarding:overview",
        Place.WIDE,
        forwarders.admits,
        ("/forwards/",),
    ),
    Section(phrase("Procedures"), "bulletins:procedures", Place.MORE, _operators),
    Section(phrase("Messages received"), "bulletins:incoming:list", Place.MORE, _enters_messages),
    Section(phrase("Sea-level stations"), "bulletins:sea-level:stations", Place.MORE, _overseers),
    Section(phrase("Zones"), "bulletins:zones:current", Place.MORE, _uses_zones),
    Section(
        phrase("Performance"),
        "evaluation:kpis",
        Place.MORE,
        _uses_zones,
        ("/service-notices/", "/assessments/"),
    ),
    Section(phrase("Reports"), "evaluation:reports", Place.MORE, _members),
    Section(phrase("Public site"), "bulletins:public:home", Place.MORE, access.signed_in.admits),
    Section(phrase("Administration"), "admin:index", Place.MORE, lambda user: user.is_staff),
)


def links(user: User, path: str) -> list[Link]:
    """The current section is the one that matches most of the path."""
    offered = {reverse(each.route): each for each in SECTIONS if each.is_for(user)}
    starts = {start: url for url, each in offered.items() for start in (url, *each.also)}
    home = reverse("home")
    matches = [s for s in starts if (path == s if s == home else path.startswith(s))]
    current = starts[max(matches, key=len)] if matches else None
    return [Link(each.label, url, each.place, url == current) for url, each in offered.items()]
