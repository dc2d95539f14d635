"""From the database to a report's facts."""

from collections import defaultdict
from datetime import datetime

import msgspec
from django.db.models import Q, QuerySet

from contacts.channels import Channel
from contacts.models import ChangeRequest, Country
from evaluation.cte_forms.answers import agency_reports, provider_answer
from evaluation.figures.results import Results, results_of
from evaluation.models import ReportVersion, Round
from evaluation.questionnaires.sheets import submitted_sheet
from evaluation.receipts import AgencyReport, ContactDifference
from evaluation.reports.cte.facts import Difference, Facts, Sent
from evaluation.reports.cte.phrases import channel_name, listed
from evaluation.reports.cte.privacy import Screen, without_addresses
from evaluation.reports.document import Text
from exercises import timeline
from exercises.models import CommunicationTest, Letter, ListedAddress
from exercises.regions import kind_of, practice_of

EARLIER_TESTS = 3
TESTS_IN_A_TREND = 11
_READABLE = (Channel.EMAIL, Channel.FAX, Channel.GTS, Channel.SMS, Channel.AFTN)
# Named one by one, so that no new question can bring a contact's details into the report.
_PUBLISHED_ANSWERS = (
    *("story", "had_errors", "email_service", "fax_service", "gts_service", "preparation"),
    *("procedures", "computers_synchronised", "computers_procedure", "fax_synchronised"),
    *("fax_procedure", "useful", "comments", "media_contact", "gts_heading"),
)


def gather(test: CommunicationTest, now: datetime) -> tuple[Facts, Screen]:
    results, provider = results_of(test), test.provider
    screen = Screen(
        listed={row.address for row in results.rows},
        public=[
            *(provider.sender_email, provider.reply_email),
            *(provider.fax_number, *provider.other_fax_numbers),
        ],
    )
    frozen = ListedAddress.objects.filter(participant__test=test)
    ranks: dict[tuple[int | None, str, str], int] = {
        (agency, channel, value): rank
        for agency, channel, value, rank in frozen.values_list(
            "participant__agency", "channel", "value", "rank"
        )
    }
    answered = {report.agency_id: report for report in agency_reports(test)}
    reports = [
        (agency.label, answered[agency.agency_id])
        for agency in results.agencies
        if agency.agency_id in answered
    ]
    alike = Q(kind=test.kind) | Q(pk=test.follows_id)
    earlier = list(_earlier(test).filter(alike)[:EARLIER_TESTS])
    history = list(_earlier(test)[:TESTS_IN_A_TREND])
    figures = {each: _as_published(each) for each in {*earlier, *history}}
    due_at = timeline.due_at(test, timeline.StepKey.QUESTIONNAIRES)
    is_open = any(each.is_open(now) for each in Round.objects.about(test))
    is_owed = not all(agency.answered for agency in results.agencies)
    facts = Facts(
        results=without_addresses(results, ranks),
        provider_name=provider.agency.name,
        region=provider.get_region_display(),
        practice=practice_of(provider),
        kind=str(kind_of(test)),
        earlier=[figures[each] for each in reversed(earlier)],
        history=tuple(figures[each] for each in reversed(history)),
        earlier_issues=next(filter(None, map(_issues_of, earlier)), None),
        unlisted=_unlisted(test, results),
        frozen_at=test.frozen_at,
        answers_due_at=due_at,
        is_interim=is_owed and is_open and due_at is not None and now < due_at,
        letters=_letters(test, screen),
        messages=_messages(test, results),
        provider_answers=_provider_answers(test, screen),
        differences=_differences(reports),
        faulty=[name for name, report in reports if report.problems],
        misunderstood=[name for name, report in reports if report.understood is False],
    )
    return facts, screen


def _earlier(test: CommunicationTest) -> QuerySet[CommunicationTest]:
    """The provider's tests, the latest first. A real test is never set beside a simulated one."""
    tests = CommunicationTest.objects.filter(provider=test.provider, ts0__lt=test.ts0)
    if test.origin != CommunicationTest.Origin.SIMULATED:
        tests = tests.exclude(origin=CommunicationTest.Origin.SIMULATED)
    return tests.order_by("-ts0")


def _published(test: CommunicationTest) -> ReportVersion | None:
    return ReportVersion.objects.published().filter(report__test=test).last()


def _as_published(test: CommunicationTest) -> Results:
    """So that two reports never give different figures for one test."""
    version = _published(test)
    return msgspec.convert(version.figures, Results) if version else results_of(test)


def _issues_of(test: CommunicationTest) -> tuple[str, list[Text]] | None:
    if version := _published(test):
        texts = msgspec.convert(version.texts, list[Text])
        return test.label, [text for text in texts if text.is_issue]
    return None


def _unlisted(test: CommunicationTest, results: Results) -> dict[str, str]:
    if test.kind != CommunicationTest.Kind.ENLARGED:
        return {}
    codes = practice_of(test.provider).countries() - {each.code for each in results.countries}
    return dict(Country.objects.filter(code__in=codes).values_list("code", "name"))


def _letters(test: CommunicationTest, screen: Screen) -> list[Sent]:
    letters = test.letters.exclude(kind=Letter.Kind.LIST).select_related("message")
    return [
        Sent(
            str(each),
            screen.cover(f"{each.message.subject}\n\n{each.message.text}"),
            each.message.created_at,
        )
        for each in letters
    ]


def _messages(test: CommunicationTest, results: Results) -> list[Sent]:
    """Channels that carried the same words share one copy."""
    message = test.bulletin.message if test.bulletin else None
    if message is None:
        return []
    channels = defaultdict(list)
    for channel in _READABLE:
        parts = message.renditions.get(channel, [])
        if results.channel(channel) and parts:
            # The first part of a GTS rendition is the name of its file.
            channels["\n\n".join(parts[channel == Channel.GTS :])].append(channel_name(channel))
    return [
        Sent(f"By {listed(names)}", text, message.created_at) for text, names in channels.items()
    ]


def _provider_answers(test: CommunicationTest, screen: Screen) -> dict[str, tuple[str, str]]:
    answer = provider_answer(test)
    slots = submitted_sheet(answer).slots if answer else {}
    return {
        key: (slot.question.label, screen.cover(slot.shown))
        for key in _PUBLISHED_ANSWERS
        # A story that is still as the portal filled it in would only repeat the story book.
        if (slot := slots.get(key)) and slot.typed and not (key == "story" and slot.source)
    }


def _differences(reports: list[tuple[str, AgencyReport]]) -> list[Difference]:
    found = [(name, each) for name, report in reports for each in report.differences]
    requests = ChangeRequest.objects.filter(pk__in=[each.request_id for _, each in found])
    states = {request.pk: request.get_state_display() for request in requests}
    return [
        Difference(name, each.label, _change(each), states.get(each.request_id or 0, "None needed"))
        for name, each in found
    ]


def _change(difference: ContactDifference) -> str:
    if not difference.registered:
        return "New"
    return "Changed" if difference.reported else "No longer in use"
