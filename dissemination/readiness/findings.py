"""What stands between each country and a warning.

A finding names agencies and never an address, so all of a country's staff may read it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db import models
from django.db.models import Exists, OuterRef, QuerySet

from common.phrases import Words, joined, phrase
from contacts import subscribing
from contacts.channels import Channel
from contacts.coasts import countries_by_stretch
from contacts.models import Agency, Country, ForecastPoint, User
from contacts.proving.reviews import stale_before
from dissemination.channels import configured_channels
from dissemination.readiness import conditions
from dissemination.readiness.conditions import Condition, Standing


class Gap(models.TextChoices):
    NO_FOCAL_POINT = "no_focal_point", phrase("No focal point")
    NO_SUBSCRIPTION = "no_subscription", phrase("No subscription")
    NO_CHANNEL = "no_channel", phrase("No usable address")
    FAILING = "failing", phrase("Failing addresses")
    ONE_CHANNEL = "one_channel", phrase("One channel only")
    STALE = "stale", phrase("Stale addresses")
    UNCONFIRMED = "unconfirmed", phrase("Unconfirmed addresses")
    OVERDUE = "overdue", phrase("Details not confirmed")
    NO_POINTS = "no_points", phrase("No forecast points nominated")


class Grade(models.TextChoices):
    AT_RISK = "at_risk", phrase("At risk")
    INCOMPLETE = "incomplete", phrase("Incomplete")
    READY = "ready", phrase("Ready")


RISKS = {Gap.NO_FOCAL_POINT, Gap.NO_SUBSCRIPTION, Gap.NO_CHANNEL, Gap.FAILING}
GAPS_BY_CONDITION = {
    Condition.FAILING: Gap.FAILING,
    Condition.STALE: Gap.STALE,
    Condition.UNCONFIRMED: Gap.UNCONFIRMED,
}


@dataclass(frozen=True)
class Finding:
    gap: Gap
    detail: Words = ""


@dataclass(frozen=True)
class Readiness:
    country: Country
    agencies: list[Agency]
    channels: list[Channel]
    findings: list[Finding]

    @property
    def gaps(self) -> set[Gap]:
        return {finding.gap for finding in self.findings}

    @property
    def grade(self) -> Grade:
        if self.gaps & RISKS:
            return Grade.AT_RISK
        return Grade.INCOMPLETE if self.findings else Grade.READY


def countries_for(user: User) -> QuerySet[Country]:
    if user.is_secretariat:
        return Country.objects.all()
    return Country.objects.filter(pk=user.agency.country_id if user.agency else None)


def survey(countries: QuerySet[Country], now: datetime) -> list[Readiness]:
    """The worst first, in a fixed number of queries."""
    agencies = Agency.objects.filter(country__in=countries)
    subscribers = set(subscribing.in_own_region().values_list("agency", flat=True))
    standings = defaultdict(list)
    for standing in conditions.of_agencies(agencies, now):
        standings[standing.address.agency.country_id].append(standing)
    points = ForecastPoint.objects.filter(
        country=OuterRef("pk"), origin=ForecastPoint.Origin.NOMINATED
    )
    # Only NEAM's messages list forecast points. The Indian Ocean's list zones.
    need_points = set(countries_by_stretch().values())
    rows = []
    for country in countries.annotate(has_points=Exists(points)).prefetch_related("agencies"):
        own = list(country.agencies.all())
        subscribed = [agency for agency in own if agency.pk in subscribers]
        channels = _channels(subscribed, standings[country.pk])
        findings = [
            *_of_arrangements(own, subscribed, channels),
            *_of_left_out(own, subscribed, standings[country.pk], channels),
            *_of_upkeep(own, standings[country.pk], now),
        ]
        if country.pk in need_points and not country.has_points:
            findings.append(Finding(Gap.NO_POINTS))
        findings.sort(key=lambda finding: Gap.values.index(finding.gap))
        rows.append(Readiness(country, own, channels, findings))
    return sorted(rows, key=lambda row: Grade.values.index(row.grade))


def count_gaps(rows: list[Readiness]) -> dict[Gap, int]:
    return {gap: sum(gap in row.gaps for row in rows) for gap in Gap}


def count_grades(rows: list[Readiness]) -> dict[Grade, int]:
    return {grade: sum(row.grade == grade for row in rows) for grade in Grade}


def _channels(subscribed: list[Agency], standings: list[Standing]) -> list[Channel]:
    """Those by which a bulletin from this server would reach any of these agencies today."""
    keys = {agency.pk for agency in subscribed}
    held = {
        each.address.channel
        for each in standings
        if each.address.agency_id in keys and each.condition != Condition.FAILING
    }
    if any(agency.has_gts for agency in subscribed):
        held.add(Channel.GTS)
    return [channel for channel in configured_channels() if channel in held]


def _of_arrangements(
    agencies: list[Agency], subscribed: list[Agency], channels: list[Channel]
) -> Iterator[Finding]:
    if not any(agency.is_twfp for agency in agencies):
        yield Finding(Gap.NO_FOCAL_POINT)
    if not subscribed:
        yield Finding(Gap.NO_SUBSCRIPTION)
    elif not channels:
        yield Finding(Gap.NO_CHANNEL)
    elif len(channels) == 1:
        yield Finding(Gap.ONE_CHANNEL, str(channels[0].label))


def _of_left_out(
    agencies: list[Agency],
    subscribed: list[Agency],
    standings: list[Standing],
    channels: list[Channel],
) -> Iterator[Finding]:
    """Focal points and warning centres that get nothing, which their neighbours would hide."""
    warners = [agency for agency in agencies if agency.warns_its_country]
    unsubscribed = [each for each in warners if each not in subscribed]
    if subscribed and unsubscribed:
        yield Finding(Gap.NO_SUBSCRIPTION, ", ".join(each.acronym for each in unsubscribed))
    own = defaultdict(list)
    for standing in standings:
        own[standing.address.agency_id].append(standing)
    unreached = [
        each for each in warners if each in subscribed and not _channels([each], own[each.pk])
    ]
    if channels and unreached:
        yield Finding(Gap.NO_CHANNEL, ", ".join(each.acronym for each in unreached))


def _of_upkeep(
    agencies: list[Agency], standings: list[Standing], now: datetime
) -> Iterator[Finding]:
    for condition, gap in GAPS_BY_CONDITION.items():
        counts = Counter(
            each.address.agency.acronym for each in standings if each.condition == condition
        )
        if counts:
            places = (phrase("{count} at {agency}", count=n, agency=at) for at, n in counts.items())
            yield Finding(gap, joined(", ", places))
    stale = stale_before(now)
    if overdue := [each for each in agencies if not each.confirmed_at or each.confirmed_at < stale]:
        yield Finding(Gap.OVERDUE, ", ".join(each.acronym for each in overdue))
