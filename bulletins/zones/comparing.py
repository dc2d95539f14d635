"""Gathering the providers' forecasts for one earthquake. Nobody sees another's unissued one."""

from collections.abc import Iterator
from datetime import timedelta

import msgspec
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from bulletins import audit_trail
from bulletins.models import Event, Revision
from bulletins.models.zones import OutsideForecast
from bulletins.regions import series
from bulletins.zones import assessing, threats
from bulletins.zones.differences import Entry
from bulletins.zones.forecast_files import Reading
from bulletins.zones.terms import judge_all
from bulletins.zones.threats import Threats
from common.errors import InputError
from common.phrases import Words, joined, phrase
from contacts.models import User

_NEAR_IN_TIME = timedelta(minutes=2)  # At most. The association rule decides.


def entries(event: Event, user: User) -> list[Entry]:
    found = [*_own(event, user)]
    if revision := event.revision_for(user):
        found += _of_other_providers(event, revision, user)
    return found + [
        Entry(
            each.provider_name,
            phrase("Uploaded file. {zones}", zones=each.version),
            judge_all(each.version.zones, each.figures, each.thresholds),
        )
        for each in outside(event, user)
    ]


def outside(event: Event, user: User) -> QuerySet[OutsideForecast]:
    """A file that an operator has fetched is for that provider and the secretariat."""
    standing = event.outside_forecasts.filter(withdrawn_at=None).select_related("version")
    return standing if user.is_secretariat or user.provider == event.provider else standing.none()


@transaction.atomic
def add_outside(
    event: Event, user: User, *, provider_name: str, data: bytes, rest_is_clear: bool = False
) -> Reading:
    """It takes the place of an earlier file of that provider, and goes into no bulletin."""
    if not (name := provider_name.strip()):
        raise InputError(phrase("Name the provider whose file this is."))
    reading = assessing.read(data)
    outside(event, user).filter(provider_name__iexact=name).update(withdrawn_at=timezone.now())
    OutsideForecast.objects.create(
        event=event,
        provider_name=name,
        version=reading.version,
        figures_data=msgspec.to_builtins(reading.completed(rest_is_clear=rest_is_clear)),
        thresholds=reading.thresholds,
        created_by=user,
    )
    audit_trail.record(user, "zones.compared", event, name)
    return reading


@transaction.atomic
def remove_outside(forecast: OutsideForecast, user: User) -> None:
    standing = OutsideForecast.objects.filter(pk=forecast.pk, withdrawn_at=None)
    if standing.update(withdrawn_at=timezone.now()):
        audit_trail.record(user, "zones.withdrawn", forecast.event, str(forecast))


def _own(event: Event, user: User) -> Iterator[Entry]:
    if user.provider == event.provider and (standing := threats.in_force(event)):
        yield _entry(event, standing, phrase("In force: {forecast}", forecast=standing.forecast))
    else:
        yield from _last_issued(event)


def _of_other_providers(event: Event, revision: Revision, user: User) -> Iterator[Entry]:
    time = revision.origin_time
    candidates = (
        Event.objects.visible_to(user)
        .filter(
            mode=event.mode,
            latest_bulletin__revision__origin_time__range=(
                time - _NEAR_IN_TIME,
                time + _NEAR_IN_TIME,
            ),
        )
        .exclude(provider=event.provider)
    )
    for other in candidates.order_by("provider", "pk"):
        theirs = other.revision_for(user)
        if theirs and assessing.are_one_earthquake(revision, theirs):
            yield from _last_issued(other)


def _last_issued(event: Event) -> Iterator[Entry]:
    bulletins = list(event.bulletins.issued())
    for number in reversed(series.standing_numbers([each.content for each in bulletins])):
        if issued := threats.as_issued(bulletins[number - 1]):
            yield _entry(event, issued, phrase("Bulletin {number}", number=number))
            return


def _entry(event: Event, standing: Threats, basis: Words) -> Entry:
    forecast = standing.forecast
    earthquakes = joined(phrase(" and "), (each.forecast.revision for each in standing.parts))
    words = phrase(
        "{basis}, for {earthquakes}. {zones}",
        basis=basis,
        earthquakes=earthquakes,
        zones=forecast.version,
    )
    return Entry(str(event.provider), words, standing.zones)
