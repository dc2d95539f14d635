"""The mail that each step sends, marked as an exercise, to every party that it concerns."""

from django.conf import settings
from django.db.models import Q

from common.modes import Mode
from contacts import notices
from contacts.channels import Channel
from contacts.models import Address
from dissemination.channels.contract import Sender
from dissemination.models import Message
from dissemination.notices import recipients_of, translations_of
from dissemination.queueing import enqueue
from exercises.applications.participants import participants
from exercises.models.applications import Contact, PhaseC
from exercises.models.assistance import AssistanceStep
from exercises.phase_c import annex

Action = AssistanceStep.Action
CARRY_THE_FORM = (Action.SUBMIT, Action.PASS_ON, Action.UPDATE)


def tell(step: AssistanceStep) -> Message:
    """The ledger keeps the words, so each version of the form that was sent stays on record."""
    request, scenario = step.request, step.request.scenario
    context = {
        "step": step,
        "request": request,
        "mark": annex.MARK,
        "sections": annex.written_out(request) if step.action in CARRY_THE_FORM else [],
    }
    notice = notices.compose("assistance", context, _addressees(step))
    run, mailbox = scenario.runs.last(), settings.PORTAL_MAILBOX
    return enqueue(
        mode=Mode.EXERCISE,
        agency=step.agency,
        sender=Sender(name=step.agency.name, email=mailbox, reply_to=step.created_by.email),
        series=f"{run.series}-assistance" if run else f"scenario-{scenario.pk}-assistance",
        subject=notice.subject,
        text=notice.text,
        renditions={Channel.EMAIL: [notice.text]},
        translations=translations_of(notice),
        recipients=recipients_of(notice),
        now=step.created_at,
        asks_acknowledgement=False,
    )


def _addressees(step: AssistanceStep) -> list[notices.Addressee]:
    request, scenario = step.request, step.request.scenario
    chosen = scenario.choices.accepted()
    countries = [request.country_id]
    if step.offer:
        countries.append(step.offer.country_id)
    elif request.passed_on_at:
        helpers = chosen.filter(phase_c=PhaseC.OFFERING)
        countries += helpers.values_list("application__country", flat=True)
    agencies = participants(scenario).filter(
        Q(country__in=countries) | Q(pk=scenario.exercise.coordination_centre_id)
    )
    duty = Address.objects.filter(agency__in=agencies, channel=Channel.EMAIL)
    named = Contact.objects.exclude(role=Contact.Role.OBSERVER).filter(
        application__in=chosen.values("application"), application__country__in=countries
    )
    without_duty = agencies.exclude(pk__in=duty.values("agency"))
    found = [
        *((address, None) for address in named.values_list("email", flat=True)),
        *((each.address, each.agency_id) for each in notices.people_of(without_duty)),
        *duty.values_list("value", "agency"),
    ]
    once = {address.lower(): (address, agency) for address, agency in found if address}
    return [notices.Addressee(*each) for each in once.values()]
