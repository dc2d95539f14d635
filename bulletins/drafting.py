"""From an event as it stands to a draft."""

import msgspec
from django.db import transaction

from bulletins import audit_trail, evidence
from bulletins.audience import candidates
from bulletins.content import Issuer, Kind, Situation
from bulletins.levels import Level
from bulletins.models import Bulletin, Event
from common.errors import RuleError
from common.modes import Mode
from contacts.models import Country, User


def situation(event: Event) -> Situation:
    provider = event.provider
    subscribers = Country.objects.filter(agencies__addresses__in=candidates(event))
    return Situation(
        mode=Mode(event.mode),
        issuer=Issuer(
            name=provider.bulletin_name,
            short_name=provider.agency.acronym,
            reply_email=provider.reply_email,
            reply_fax=provider.fax_number,
        ),
        assessment=event.revision.assessment if event.revision else None,
        overrides={
            area: Level(override.level)
            for area, override in evidence.overrides_in_force(event).items()
        },
        measurements=tuple(reading.measurement for reading in evidence.readings_in_force(event)),
        history=tuple(bulletin.content for bulletin in event.bulletins.issued()),
        countries=dict(subscribers.values_list("code", "name")),
    )


def preview(
    event: Event, current: Situation, kind: Kind | None = None, retracts: int | None = None
) -> Bulletin:
    """Compose the next bulletin without storing it. With no kind, the one the rules propose."""
    content = event.rules.compose(current, kind or _proposal(event, current), retracts=retracts)
    return Bulletin(
        event=event,
        event_version=event.version,
        revision=event.revision,
        kind=content.kind,
        level=content.level,
        headline=event.rules.headline(content),
        content_data=msgspec.to_builtins(content),
    )


@transaction.atomic
def draft(
    event: Event, user: User, kind: Kind | None = None, *, retracts: int | None = None
) -> Bulletin:
    """Store the next bulletin. A retraction withdraws the latest one unless told which."""
    event.lock()  # So that the draft's content and its version belong together.
    current = situation(event)
    if kind == Kind.RETRACTION and retracts is None:
        retracts = len(current.history)
    bulletin = preview(event, current, kind, retracts)
    bulletin.drafted_by = user
    bulletin.save()
    audit_trail.record(user, "bulletin.drafted", event, f"Draft {bulletin.pk}: {bulletin.headline}")
    return bulletin


def _proposal(event: Event, current: Situation) -> Kind:
    if kinds := event.rules.next_kinds(current):
        return kinds[0]
    if current.history:
        raise RuleError(
            "This event's last message was final. "
            "Another can follow only if a revision or an override raises a level."
        )
    raise RuleError(
        "The decision matrix calls for no message. To send one, override a level, with a reason."
    )
