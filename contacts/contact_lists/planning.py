"""What importing a list would do. Nothing is saved here.

An import only adds and corrects: an empty cell, or a row that is not there, removes nothing.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from common.errors import InputError
from common.numbers import quoted
from common.phrases import Words, phrase, words_of
from common.tables.rows import Problem, visible
from contacts.contact_lists import snapshot
from contacts.contact_lists.listing import (
    CONTACT_HEADINGS,
    FUNCTIONS,
    ContactList,
    ListedAgency,
    plain,
)
from contacts.contact_lists.ranking import Placed, place
from contacts.contact_lists.snapshot import Holding
from contacts.country_names import country_name
from contacts.models import Agency, ContactPerson, Country, Provider

_LONGEST_ACRONYM = 20
_NAME_AND_ACRONYM = re.compile(r"(?P<name>.+?) ?\((?P<acronym>[^()]{1,20})\)")


@dataclass(frozen=True)
class Change:
    what: str
    old: str
    new: str


@dataclass
class AgencyPlan:
    agency: Agency
    is_new: bool
    providers: list[Provider]
    """Those that a new agency will be subscribed to."""
    agency_changes: list[Change] = field(default_factory=list)
    contact: ContactPerson | None = None
    contact_changes: list[Change] = field(default_factory=list)
    addresses: list[Placed] = field(default_factory=list)

    @property
    def functions(self) -> list[str]:
        return [label for name, label in FUNCTIONS.items() if getattr(self.agency, name)]

    @property
    def changes(self) -> list[Change]:
        return self.agency_changes + self.contact_changes

    @property
    def changes_anything(self) -> bool:
        moves = any(placed.is_new or placed.is_moved for placed in self.addresses)
        return self.is_new or moves or bool(self.changes)


@dataclass
class Plan:
    agencies: list[AgencyPlan]
    new_countries: list[Country]
    unlisted: list[Agency]
    problems: list[Problem]
    notes: list[Words]

    @cached_property
    def changed(self) -> list[AgencyPlan]:
        return [each for each in self.agencies if each.changes_anything]

    @property
    def unchanged(self) -> list[Agency]:
        return [each.agency for each in self.agencies if not each.changes_anything]

    @property
    def unsubscribed(self) -> list[Agency]:
        return [each.agency for each in self.agencies if each.is_new and not each.providers]

    @cached_property
    def counts(self) -> dict[str, int]:
        addresses = [placed for each in self.agencies for placed in each.addresses]
        added = sum(placed.is_new for placed in addresses)
        moved = sum(placed.is_moved for placed in addresses)
        new = sum(each.is_new for each in self.agencies)
        return {
            "agencies_added": new,
            "agencies_changed": len(self.changed) - new,
            "addresses_added": added,
            "addresses_moved": moved,
            "addresses_kept": len(addresses) - added - moved,
        }


def plan_import(listing: ContactList) -> Plan:
    holdings = snapshot.load(Agency.objects.all())
    countries = Country.objects.in_bulk()
    missing = {each.country for each in listing.agencies if each.country} - countries.keys()
    new_countries = [Country(code=code, name=country_name(code)) for code in sorted(missing)]
    countries |= {country.code: country for country in new_countries}
    providers = snapshot.providers_by_country()

    index = _Index(holdings)
    plans, problems = [], list(listing.problems)
    rows: dict[int, int] = {}
    for listed in listing.agencies:
        try:
            holding = index.find(listed) or index.add(listed, countries.get(listed.country))
            if id(holding) in rows:
                raise InputError(
                    phrase(
                        "This is {agency}, which row {rows} names in another way. "
                        "Use one spelling, or give each agency its own acronym.",
                        agency=holding.agency,
                        rows=rows[id(holding)],
                    )
                )
        except InputError as error:
            problems.append(Problem(listed.row, listed.label, words_of(error)))
            continue
        rows[id(holding)] = listed.row
        plans.append(_plan_agency(holding, listed, providers.get(listed.country, [])))
    unlisted = [holding.agency for holding in holdings if id(holding) not in rows]
    problems.sort(key=lambda problem: problem.row)
    return Plan(plans, new_countries, unlisted, problems, listing.notes)


class _Index:
    """Finds an agency within its country, by acronym or else by name."""

    def __init__(self, holdings: list[Holding]) -> None:
        self._entries: dict[tuple[str | None, str, str], list[Holding]] = defaultdict(list)
        for holding in holdings:
            self._enter(holding)

    def find(self, listed: ListedAgency) -> Holding | None:
        keys = [("exact", listed.label), ("acronym", _key(listed.label))]
        keys.append(("name", _key(listed.label)))
        if parts := _NAME_AND_ACRONYM.fullmatch(listed.label):
            keys += [("acronym", _key(parts["acronym"])), ("acronym", _key(parts["name"]))]
        for key in keys:
            match self._entries.get((listed.country, *key), []):
                case [holding]:
                    return holding
                case [_, _, *_]:
                    raise InputError(
                        phrase("{listed} fits several agencies.", listed=quoted(listed.label))
                    )
        return None

    def add(self, listed: ListedAgency, country: Country | None) -> Holding:
        acronym, name = _acronym_and_name(listed.label)
        if not acronym:
            raise InputError(
                phrase("Give {listed} an acronym, in brackets.", listed=quoted(listed.label))
            )
        if namesakes := self._entries.get((listed.country, "acronym", _key(acronym))):
            known = namesakes[0].agency
            raise InputError(
                phrase(
                    "Is {listed} the same agency as {known}, {known2}? If so, write {known}. "
                    "If it is another agency, add its own acronym in brackets.",
                    listed=quoted(listed.label),
                    known=known.acronym,
                    known2=quoted(known.name),
                )
            )
        agency = Agency(country=country, acronym=acronym, name=listed.name or name)
        for function in {"is_twfp"} if listed.functions is None else listed.functions:
            setattr(agency, function, True)
        self._enter(holding := Holding(agency))
        return holding

    def _enter(self, holding: Holding) -> None:
        agency = holding.agency
        keys = {"exact": agency.acronym, "acronym": _key(agency.acronym), "name": _key(agency.name)}
        for kind, key in keys.items():
            self._entries[agency.country_id, kind, key].append(holding)


def _key(text: str) -> str:
    return plain(text).replace(" ", "") or text


def _acronym_and_name(label: str) -> tuple[str, str]:
    if parts := _NAME_AND_ACRONYM.fullmatch(label):
        acronym, name = sorted(parts.groups(), key=len)
        return acronym, name
    if len(label) <= _LONGEST_ACRONYM:
        return label, label
    initials = "".join(word[0] for word in label.split() if word[0].isupper() or word[0].isdigit())
    return initials[:_LONGEST_ACRONYM], label


def _plan_agency(holding: Holding, listed: ListedAgency, providers: list[Provider]) -> AgencyPlan:
    agency, is_new = holding.agency, holding.agency.pk is None
    plan = AgencyPlan(agency, is_new, providers if is_new else [])
    if listed.name and _differs(agency.name, listed.name):
        plan.agency_changes.append(Change("Full name", agency.name, listed.name))
        agency.name = listed.name
    for function, label in FUNCTIONS.items():
        if function in (listed.functions or ()) and not getattr(agency, function):
            plan.agency_changes.append(Change("Function", "", label))
            setattr(agency, function, True)
    if listed.has_gts and not agency.has_gts:
        plan.agency_changes.append(Change("Connected to the GTS", "No", "Yes"))
        agency.has_gts = True

    contact = holding.contact or ContactPerson(agency=agency, function=holding.contact_function)
    for name, value in listed.contact.items():
        old = getattr(contact, name)
        if _differs(old.lower(), value.lower()) if name == "email" else _differs(old, value):
            what = f"Contact's {CONTACT_HEADINGS[name].lower()}"
            plan.contact_changes.append(Change(what, old, value))
            setattr(contact, name, value)
            plan.contact = contact

    channels = {channel for channel, _ in listed.addresses}
    for channel in sorted(channels | {address.channel for address in holding.addresses}):
        plan.addresses += place(
            agency,
            [address for address in holding.addresses if address.channel == channel],
            [address for address in listed.addresses.values() if address.channel == channel],
        )
    return plan


def _differs(stored: str, listed: str) -> bool:
    """Spreadsheets do not keep spacing or invisible marks, so those are no change."""
    return visible(stored).split() != listed.split()
