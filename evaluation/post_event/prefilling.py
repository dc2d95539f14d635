"""What the portal fills in. It never answers "no" for a centre that may have used another way."""

from collections.abc import Iterator

from bulletins.models import WarningStatus
from common.phrases import noop
from contacts.channels import Channel
from contacts.models import Agency
from evaluation.kpis.gathering.issued import issued_at
from evaluation.models import Answer
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event import records
from evaluation.post_event.records import AgencyRecord, Notification
from evaluation.questionnaires.answering import MOST_ROWS
from evaluation.questionnaires.hooks import Hooks, Known
from evaluation.questionnaires.values import Meaning, spell

LEDGER, VISITS = noop("the delivery ledger"), noop("your visits to the website")
STATUSES, REGISTRY = noop("your country's warning statuses"), noop("the registry")
LAST_ROWS = 10  # Of a series too long for the form, the first rows and these are asked about.

_WAYS = {
    Channel.GTS: "gts",
    Channel.FAX: "fax",
    Channel.EMAIL: "email",
    Channel.SMS: "sms",
    Channel.VOICE: "phone",
}
_ALERTS = (WarningStatus.Status.WATCH, WarningStatus.Status.WARNING)

Entry = tuple[str, Meaning, str]  # A name, its value and its source.


class PostEventHooks(Hooks):
    def known(self, answer: Answer) -> dict[str, Known]:
        assessment = PostEventAssessment.objects.get(pk=answer.round.subject_id)
        agency, bulletins = answer.agency, records.bulletins_of(assessment)
        record = records.record_of(bulletins, agency.pk, agency.country_id)
        return {
            name: Known(typed, source)
            for name, value, source in (*_contacts(agency), *_messages(record), *_warnings(record))
            if (typed := spell(value, answer.round.reference_time))
        }


def _contacts(agency: Agency) -> Iterator[Entry]:
    yield "organisation", agency.name, REGISTRY
    if person := agency.contact_people.first():
        yield "contact_name", person.name, REGISTRY
        yield "contact_email", person.email, REGISTRY
        yield "contact_phone", person.telephone, REGISTRY
        yield "contact_fax", person.fax, REGISTRY
        yield "contact_address", person.postal_address, REGISTRY
    compatriots = Agency.objects.filter(country=agency.country_id)
    centre = agency if agency.is_ntwc else compatriots.filter(is_ntwc=True).first()
    office = compatriots.filter(is_civil_protection=True).first()
    yield "ntwc_name", centre.name if centre else None, REGISTRY
    yield "ndmo_name", office.name if office else None, REGISTRY


def _messages(record: AgencyRecord) -> Iterator[Entry]:
    own = [each for each in record.notifications if each.is_addressed or each.visited_at]
    sent = [each for each in own if each.sent]
    if firsts := [each for each in sent if each.bulletin.number == 1]:
        yield "first_received", True, LEDGER
        yield "first_at", min(filter(None, (each.first_at for each in firsts))), LEDGER
        yield "first_ways", _ways(firsts), LEDGER
    if len(sent) > len(firsts):
        yield "later_received", True, LEDGER
    if len(own) > MOST_ROWS:
        own[MOST_ROWS - LAST_ROWS : -LAST_ROWS] = []
    for each in own:
        yield from _message(each)
    told: dict[tuple[int, int], Notification] = {}
    for each in sent:
        for n in range(len(each.bulletin.content.further)):
            told.setdefault((each.bulletin.event_id, n), each)
    for (event, n), each in list(told.items())[:MOST_ROWS]:
        row = f"aftershocks.0{event:010}{n:03}"
        yield "aftershocks_told", True, LEDGER
        yield f"{row}.provider", str(each.bulletin.event.provider), LEDGER
        yield f"{row}.at", each.first_at, LEDGER


def _message(notification: Notification) -> Iterator[Entry]:
    bulletin = notification.bulletin
    at = issued_at(bulletin)
    row = f"messages.{at:%y%m%d%H%M%S}{bulletin.pk:012}"
    name = f"{bulletin.event.provider} {bulletin.number}: {bulletin.get_kind_display().lower()}"
    yield f"{row}.message", f"{name}, issued {at:%H:%M UTC, %d %b}", LEDGER
    if notification.sent:
        yield f"{row}.at", notification.first_at, LEDGER
        yield f"{row}.ways", _ways([notification]), LEDGER
    if notification.visited_at:
        yield f"{row}.website", True, VISITS
    if notification.status:
        yield f"{row}.status_by", ("web",), STATUSES


def _ways(notifications: list[Notification]) -> tuple[str, ...]:
    used = {_WAYS.get(Channel(name), "other") for each in notifications for name in each.sent}
    return tuple(way for way in (*_WAYS.values(), "other") if way in used)


def _warnings(record: AgencyRecord) -> Iterator[Entry]:
    statuses = record.statuses
    # A country tells every provider the same, so only a change is listed.
    changes = [s for n, s in enumerate(statuses) if not n or s.status != statuses[n - 1].status]
    alerts = [n for n, each in enumerate(changes) if each.status in _ALERTS]
    if not alerts:
        return
    yield "issued", True, STATUSES
    for each in changes[: MOST_ROWS // 2]:
        row = f"to_agencies.{int(each.as_of.timestamp()):011}{each.pk:011}"
        yield f"{row}.what", each.get_status_display(), STATUSES
        yield f"{row}.at", each.as_of, STATUSES
    if ended := changes[alerts[-1] + 1 :]:
        yield "cancelled_at", ended[0].as_of, STATUSES
