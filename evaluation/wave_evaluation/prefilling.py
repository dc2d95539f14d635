"""What the portal fills in. It names no address, since the answer may come to be shared."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, timedelta
from statistics import median

from django.db.models import Min, Q

from common.phrases import Words, noop
from contacts.channels import Channel
from contacts.models import Agency
from dissemination.models import SENT_STATES, Acknowledgement, Delivery, State
from evaluation.models import Answer
from evaluation.questionnaires.answering import MOST_ROWS
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.hooks import Hooks, Known
from evaluation.questionnaires.values import LONGEST, Meaning, spell
from evaluation.reports.cte.phrases import counted
from evaluation.wave_evaluation.asking import Form
from exercises.models.assistance import AssistanceOffer, AssistanceStep
from exercises.models.schedules import Step
from exercises.models.wave_exercises import Scenario
from exercises.phase_b import journal

LEDGER, RUN, APPLICATION = (
    noop("the delivery ledger"),
    noop("the run"),
    noop("your country's application"),
)
LOG, BOARD = noop("your country's log"), noop("the assistance board")
COLUMNS = (Channel.EMAIL, Channel.FAX, Channel.GTS, Channel.SMS)

Entry = tuple[str, Meaning, str]  # A name, its value and its source.


class WaveHooks(Hooks):
    def known(self, answer: Answer) -> dict[str, Known]:
        scenario = Scenario.objects.get(pk=answer.round.subject_id)
        return {
            name: Known(typed, source)
            for name, value, source in _SOURCES[answer.round.form](scenario, answer.agency)
            if (typed := spell(value, answer.round.reference_time))
        }


def _provider(scenario: Scenario, agency: Agency) -> Iterator[Entry]:
    rows = _bulletins(scenario)
    deliveries = Delivery.objects.filter(message__in=[step.message_id for step in rows.values()])
    sent = deliveries.filter(state__in=SENT_STATES, channel__in=COLUMNS)
    firsts = list(sent.values_list("message", "channel").annotate(Min("sent_at")))
    for row, step in rows.items():
        yield f"{row}.message", _heading(step), LEDGER
        for message, channel, at in firsts:
            if message == step.message_id:
                yield f"{row}.{channel}", at, LEDGER
    if steps := list(rows.values()):
        yield "t0", steps[-1].run.t0, RUN
        yield "timeline", _timeline((s.done_at, journal.title_of(s)) for s in steps), RUN
    if failed := Counter(deliveries.filter(state=State.FAILED).values_list("channel", flat=True)):
        lines = (
            f"{Channel(channel).label}: {counted(count, 'delivery', 'deliveries')} failed."
            for channel, count in sorted(failed.items())
        )
        yield "problems", True, LEDGER
        yield "problems_how", "\n".join(lines), LEDGER


def _recipient(scenario: Scenario, agency: Agency) -> Iterator[Entry]:
    """The GTS is left to the respondent: the ledger knows only when the network took it."""
    rows = _bulletins(scenario)
    by_message = {step.message_id: row for row, step in rows.items()}
    for row, step in rows.items():
        yield f"{row}.message", _heading(step), LEDGER
    own = Delivery.objects.filter(message__in=by_message, agency=agency, state__in=SENT_STATES)
    direct = own.filter(channel__in=COLUMNS).exclude(channel=Channel.GTS)
    for each in direct.order_by("-rank", "-pk"):  # The best rank comes last, and so stands.
        is_alternate = each.rank > 1 and each.channel != Channel.SMS
        name = f"{by_message[each.message_id]}.{each.channel}{'_alternate' * is_alternate}"
        yield name, each.delivered_at or each.sent_at, LEDGER
    for read in Acknowledgement.objects.filter(message__in=by_message, agency=agency):
        yield (
            f"{by_message[read.message_id]}.read_at",
            read.created_at,
            noop("your acknowledgement"),
        )


def _national(scenario: Scenario, agency: Agency) -> Iterator[Entry]:
    choice = scenario.choices.accepted().filter(application__country=agency.country_id).first()
    if choice is None or agency.country is None:
        return
    yield "kind", choice.phase_b, APPLICATION
    named = [each.institution for each in choice.application.contacts.all() if each.institution]
    yield "institutions", "\n".join(dict.fromkeys([agency.name, *named])), APPLICATION
    lines = [each for each in journal.journal(scenario, agency.country) if each.kind != "status"]
    if any(each.kind in ("action", "forward") for each in lines):
        yield "timeline", True, LOG
        yield "timeline_how", _timeline((each.time, each.text) for each in lines), LOG
    yield from _forwarding(scenario, agency)


def _forwarding(scenario: Scenario, agency: Agency) -> Iterator[Entry]:
    """Only what the agency sent or was sent: a forwarding list is its owner's alone."""
    assert agency.country is not None
    national = journal.forwards_of(scenario, agency.country)
    own = national.filter(Q(agency=agency) | Q(copies__member=agency)).values("pk")
    forwards = list(national.filter(pk__in=own).select_related("message", "bulletin__message"))
    if not forwards:
        return
    copies = Q(forwarded_copies__forward__agency=agency) | Q(forwarded_copies__member=agency)
    deliveries = Delivery.objects.filter(copies, message__forward__in=forwards).distinct()
    source = noop("the forwarded messages")
    yield "channels", tuple(sorted({each.channel for each in deliveries})), source
    if failing := sum(each.is_failing for each in deliveries):
        yield "problems", True, source
        yield "problems_how", f"{failing} of {len(deliveries)} deliveries had trouble.", source
    yield "delay", _minutes(each.delay for each in forwards), source
    yield "manner", "manual", source
    adapted = next((each for each in forwards if each.is_adapted), None)
    yield "adapted", adapted is not None, source
    if adapted:
        yield "adapted_how", adapted.message.text[: LONGEST[Kind.PARAGRAPH]].strip(), source


def _assistance(scenario: Scenario, agency: Agency) -> Iterator[Entry]:
    requests = scenario.assistance_requests.filter(submitted_at__isnull=False)
    steps = AssistanceStep.objects.filter(request__in=requests)
    centre = scenario.exercise.coordination_centre_id
    if agency.pk == centre:
        yield "role", "centre", BOARD
        waits = [
            r.passed_on_at - r.submitted_at for r in requests if r.passed_on_at and r.submitted_at
        ]
        yield "passing_minutes", _minutes(waits), BOARD
        own = steps.filter(agency=agency)
    else:
        choice = scenario.choices.accepted().filter(application__country=agency.country_id).first()
        yield "role", choice.phase_c if choice else None, APPLICATION
        asked = requests.filter(country=agency.country_id or "")
        spent = (each.submitted_at - each.created_at for each in asked if each.submitted_at)
        yield "minutes", _minutes(spent), BOARD
        if steps.filter(request__in=asked, action=AssistanceStep.Action.SEND_BACK).exists():
            yield "clarified", True, BOARD
        offers = AssistanceOffer.objects.filter(need__request__in=requests)
        if made := list(offers.filter(country=agency.country_id or "")):
            yield "pooled", any(each.is_pooled for each in made), BOARD
        own = steps.filter(agency__country=agency.country_id or "").exclude(agency=centre or 0)
    yield "timeline", _timeline((each.created_at, str(each)) for each in own), BOARD


def _bulletins(scenario: Scenario) -> dict[str, Step]:
    """By the names of their rows. Every run counts, so that a new one loses nothing typed."""
    steps = Step.objects.sent().filter(run__scenario=scenario, bulletin__isnull=False)
    latest = steps.select_related("run", "bulletin", "message").order_by("-message")[:MOST_ROWS]
    return {f"messages.{step.message_id:012}": step for step in reversed(latest)}


def _heading(step: Step) -> str:
    return f"{journal.title_of(step)}, sent {step.done_at:%H:%M UTC, %d %b}"


def _minutes(spans: Iterable[timedelta]) -> float | None:
    minutes = [span / timedelta(minutes=1) for span in spans]
    return round(max(median(minutes), 0.0), 1) if minutes else None


def _timeline(lines: Iterable[tuple[datetime | None, Words]]) -> str:
    """As much as the question takes."""
    text = "\n".join(f"{time:%H:%M:%S} {words}" for time, words in lines if time)
    longest = LONGEST[Kind.PARAGRAPH]
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


_SOURCES: dict[str, Callable[[Scenario, Agency], Iterator[Entry]]] = {
    Form.PROVIDER: _provider,
    Form.RECIPIENT: _recipient,
    Form.NATIONAL: _national,
    Form.ASSISTANCE: _assistance,
}
