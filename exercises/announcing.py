"""The letters about a test. Callers hold its lock."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from common.tables.writing import Format, write_tables
from contacts import notices
from contacts.channels import Channel
from contacts.contact_lists import snapshot
from contacts.contact_lists.exporting import table_one_sheet
from contacts.models import Agency
from contacts.notices import Addressee
from dissemination.channels.contract import Enclosure
from dissemination.models import Delivery
from dissemination.notices import post
from exercises import recipients, timeline
from exercises.models import CommunicationTest, Letter
from exercises.regions import practice_of
from exercises.timeline import StepKey

Kind = CommunicationTest.Kind


def send_first(test: CommunicationTest, now: datetime) -> bool:
    """A small-scale test is announced to all who took part in the one that it follows."""
    invited = list(recipients.invited(test))
    earlier = Agency.objects.filter(participations__test=test.follows) if test.follows else ()
    freezes_at = timeline.due_at(test, StepKey.LIST_FROZEN) or test.scheduled_at
    files = list(test.attachments.defer(None).order_by("pk"))
    is_sent = _send(
        test,
        Letter.Kind.FIRST,
        notices.people_of([*invited, *earlier]),
        now,
        from_provider=test.kind != Kind.ENLARGED,
        enclosures=[Enclosure.of(each.name, bytes(each.content)) for each in files],
        invited=invited,
        files=[each.name for each in files],
        updates_until=freezes_at if freezes_at > now else None,
        answers_until=timeline.due_at(test, StepKey.QUESTIONNAIRES),
    )
    if is_sent and (files or test.documents_url):
        timeline.tick(test, StepKey.MANUAL, now=now)
    return is_sent


def send_contact_list(test: CommunicationTest, now: datetime) -> bool:
    co_chairs = test.co_chairs.filter(is_active=True)
    to = notices.people_of([test.provider.agency])
    to += [Addressee(person.email, person.agency_id) for person in co_chairs]
    table = Enclosure.of(f"contact-list-{test.scheduled_at:%Y-%m-%d}.xlsx", contact_list(test))
    return _send(test, Letter.Kind.LIST, to, now, from_provider=False, enclosures=[table])


def contact_list(test: CommunicationTest) -> bytes:
    """Table 1 of the Manual, with the frozen list's addresses alone."""
    listed = set(recipients.registered_addresses(test).values())
    holdings = [
        replace(holding, addresses=[each for each in holding.addresses if each in listed])
        for holding in snapshot.load(Agency.objects.filter(participations__test=test))
    ]
    return write_tables([table_one_sheet(holdings)], Format.XLSX)


def send_second(test: CommunicationTest, now: datetime) -> bool:
    """By the very way that the test message will take, to show up any filter on it."""
    rows = recipients.frozen(test).filter(channel=Channel.EMAIL)
    to = [Addressee(*row) for row in rows.values_list("value", "participant__agency")]
    return _send(test, Letter.Kind.SECOND, to, now, from_provider=True)


def tell_of_change(
    test: CommunicationTest, kind: Letter.Kind, now: datetime, **context: object
) -> None:
    """Write to all who were told the date, and to nobody else."""
    told = Delivery.objects.filter(message__letter__test=test).order_by("pk")
    to = [Addressee(*row) for row in told.values_list("address", "agency")]
    _send(test, kind, to, now, from_provider=True, enclosures=(), **context)


def _send(
    test: CommunicationTest,
    kind: Letter.Kind,
    to: Iterable[Addressee],
    now: datetime,
    *,
    from_provider: bool,
    enclosures: Iterable[Enclosure] = (),
    **context: object,
) -> bool:
    """False if there is nobody to write to."""
    # Two agencies that share a mailbox each need a link of their own to confirm.
    asks = kind == Letter.Kind.SECOND
    once = {(each.address.lower(), asks and each.agency_id): each for each in to if each.address}
    if not once:
        return False
    facts = {"test": test, "provider": test.provider, "channels": recipients.channels_of(test)}
    context["practice"] = practice_of(test.provider)
    message = post(
        notices.compose(f"tests/{kind}", facts | context, once.values()),
        now,
        provider=test.provider if from_provider else None,
        # The contact list is no later word on the test than the announcement is.
        series="notices" if kind == Letter.Kind.LIST else f"test-{test.pk}",
        expires_at=test.scheduled_at if kind in (Letter.Kind.FIRST, Letter.Kind.SECOND) else None,
        asks_acknowledgement=asks,
        enclosures=enclosures,
    )
    Letter.objects.create(test=test, kind=kind, message=message)
    return True
