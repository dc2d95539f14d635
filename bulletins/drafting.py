"""From an event as it stands to a draft."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime

import msgspec
from django.db import transaction

from bulletins import audit_trail, evidence
from bulletins.audience import candidates, scope_of
from bulletins.content import Content, Issuer, Kind, Situation
from bulletins.levels import Level
from bulletins.models import Bulletin, Event, Revision
from bulletins.regions.services import service_for
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.models import Country, Provider, User

_held: ContextVar[tuple[Event, Situation] | None] = ContextVar("held", default=None)


def issuer(provider: Provider) -> Issuer:
    common = Issuer(
        name=provider.bulletin_name,
        short_name=provider.agency.acronym,
        reply_email=provider.reply_email,
        reply_fax=provider.fax_number,
    )
    return service_for(provider).issuer(provider, common)


@contextmanager
def one_situation(event: Event) -> Iterator[None]:
    """For a page that changes nothing: all of its parts share one reading of the event."""
    token = _held.set((event, situation(event)))
    try:
        yield
    finally:
        _held.reset(token)


def situation(event: Event, as_of: datetime | None = None) -> Situation:
    if as_of is None and (held := _held.get()) and held[0] is event:
        return held[1]
    provider = event.provider
    subscribers = Country.objects.filter(agencies__addresses__in=candidates(event))
    overrides, readings = evidence.overrides_in_force(event), evidence.readings_in_force(event)
    scope = scope_of(event)
    common = Situation(
        mode=Mode(event.mode),
        issuer=issuer(provider),
        assessment=event.revision.assessment if event.revision else None,
        overrides={area: Level(override.level) for area, override in overrides.items()},
        measurements=tuple(reading.measurement for reading in readings),
        overridden_after={area: override.after_number for area, override in overrides.items()},
        observed_after=max(
            (each.after_number for each in readings if each.shows_tsunami), default=0
        ),
        history=tuple(bulletin.content for bulletin in event.bulletins.issued()),
        countries=dict(subscribers.values_list("code", "name").distinct()),
        has_questionnaire=scope is not None and scope.has_questionnaire,
        now=event.clock(as_of),
    )
    return service_for(provider).situation(event, common)


def preview(
    event: Event, current: Situation, kind: Kind | None = None, retracts: int | None = None
) -> Bulletin:
    """Compose the next bulletin without storing it. With no kind, the one the rules propose."""
    content = event.rules.compose(current, kind or _proposal(event, current), retracts=retracts)
    return Bulletin(
        event=event,
        event_version=event.version,
        revision=_revision_of(content, event),
        kind=content.kind,
        level=content.level,
        headline=event.rules.headline(content),
        content_data=msgspec.to_builtins(content),
    )


@transaction.atomic
def draft(
    event: Event,
    user: User | None,
    kind: Kind | None = None,
    *,
    retracts: int | None = None,
    as_of: datetime | None = None,
) -> Bulletin:
    """Store the next bulletin. A retraction withdraws the latest one unless told which.

    With no user, it is the portal's own draft.
    """
    event.lock()  # So that the draft's content and its version belong together.
    event.refuse_if_ended()
    current = situation(event, as_of)
    if kind == Kind.RETRACTION and retracts is None:
        retracts = len(current.history)
    bulletin = preview(event, current, kind, retracts)
    bulletin.drafted_by = user
    bulletin.save()
    audit_trail.record(user, "bulletin.drafted", event, f"Draft {bulletin.pk}: {bulletin.headline}")
    return bulletin


def _revision_of(content: Content, event: Event) -> Revision | None:
    """A retraction has that of what it puts back or, if nothing stands, of what it withdraws."""
    if content.retracts is None:
        return event.revision
    number = content.retracts if content.level == Level.NONE else content.retracts - 1
    return event.bulletins.get(number=number).revision


def _proposal(event: Event, current: Situation) -> Kind:
    if kinds := event.rules.next_kinds(current):
        return kinds[0]
    if current.mode == Mode.TEST:
        raise RuleError(phrase("The test message has gone out, and a test has only one."))
    raise RuleError(service_for(event.provider).why_nothing(current))
