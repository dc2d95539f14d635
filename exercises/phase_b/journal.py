"""A country's log. What the portal knows is read from its own records, so it cannot disagree."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q, QuerySet

from bulletins.models import WarningStatus
from bulletins.models.forwarding import Forward
from common.phrases import Words, later, phrase
from contacts.models import Country
from dissemination.models import Acknowledgement
from exercises.models.schedules import Step, offset
from exercises.models.wave_exercises import Scenario


@dataclass(frozen=True)
class Line:
    time: datetime
    kind: str  # action, message, acknowledgement, forward or status
    who: str
    text: Words
    after: timedelta | None = None
    entered_at: datetime | None = None  # Of an action that was written down later.

    @property
    def when(self) -> str:
        return "" if self.after is None else offset(self.after // timedelta(minutes=1))

    @property
    def is_automatic(self) -> bool:
        return self.kind != "action"


def journal(scenario: Scenario, country: Country) -> list[Line]:
    """Of every run of the scenario, oldest first."""
    sources = (_actions, _messages, _acknowledgements, _forwards, _statuses)
    lines = [line for source in sources for line in source(scenario, country)]
    return sorted(lines, key=lambda line: line.time)


def steps_sent_to(scenario: Scenario, country: Country) -> QuerySet[Step]:
    """The provider's bulletins and injects, once they are out. An inject may be for others."""
    sent = Step.objects.sent().filter(run__scenario=scenario)
    ours = sent.filter(Q(addressees=None) | Q(addressees__country=country)).values("pk")
    steps = Step.objects.filter(pk__in=ours).select_related("bulletin")
    return steps.defer("bulletin__content_data", "bulletin__cap")


def title_of(step: Step) -> Words:
    if step.bulletin:
        return f"{step.bulletin}: {step.bulletin.headline}"
    return phrase("Inject: {title}", title=step.title)


def forwards_of(scenario: Scenario, country: Country) -> QuerySet[Forward]:
    return Forward.objects.filter(bulletin__event__run__scenario=scenario, agency__country=country)


def _actions(scenario: Scenario, country: Country) -> Iterator[Line]:
    actions = scenario.national_actions.filter(country=country)
    for each in actions.select_related("agency", "created_by"):
        who = f"{each.created_by}, {each.agency.acronym}"
        entered_at = each.created_at if each.created_at != each.happened_at else None
        yield Line(each.happened_at, "action", who, each.text, each.after, entered_at)


def _messages(scenario: Scenario, country: Country) -> Iterator[Line]:
    for step in steps_sent_to(scenario, country):
        if step.done_at:
            provider = str(scenario.provider)
            yield Line(step.done_at, "message", provider, title_of(step), step.done_after)


def _acknowledgements(scenario: Scenario, country: Country) -> Iterator[Line]:
    read = Acknowledgement.objects.filter(agency__country=country)
    columns = "created_at", "agency__acronym"
    of_bulletins = read.filter(message__bulletin__event__run__scenario=scenario)
    for time, who, number in of_bulletins.values_list(*columns, "message__bulletin__number"):
        text = phrase("Acknowledged message {number}.", number=f"{number:03}")
        yield Line(time, "acknowledgement", who, text)
    of_injects = read.filter(message__step__run__scenario=scenario, message__bulletin=None)
    for time, who, title in of_injects.values_list(*columns, "message__step__title"):
        text = phrase("Acknowledged the inject “{title}”.", title=title)
        yield Line(time, "acknowledgement", who, text)


def _forwards(scenario: Scenario, country: Country) -> Iterator[Line]:
    """It counts the recipients and names none, since the lists are the agency's own."""
    forwards = forwards_of(scenario, country).select_related("agency", "bulletin__message")
    for each in forwards.defer("bulletin__content_data", "bulletin__cap").prefetch_related(
        "copies"
    ):
        copies = each.copies.all()
        minutes, seconds = divmod(max(int(each.delay.total_seconds()), 0), 60)
        manner = phrase("adapted") if each.is_adapted else phrase("as it is")
        read = sum(copy.acknowledged_at is not None for copy in copies)
        text = phrase(
            "Forwarded {bulletin}, {manner}, {minutes} min {seconds} s after it was sent. "
            "Acknowledged by {read} of {copies}.",
            bulletin=str(each.bulletin).lower(),
            manner=manner,
            minutes=minutes,
            seconds=seconds,
            read=read,
            copies=len(copies),
        )
        yield Line(each.created_at, "forward", each.agency.acronym, text)


def _statuses(scenario: Scenario, country: Country) -> Iterator[Line]:
    reports = WarningStatus.objects.filter(event__run__scenario=scenario, country=country)
    for each in reports.select_related("agency"):
        text = phrase(
            "Reported the national status: {status}.", status=later(each.get_status_display)
        )
        yield Line(each.created_at, "status", each.agency.acronym, text)
