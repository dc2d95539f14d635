"""Whether a bulletin would go out now, and a test of any one link."""

from typing import Any

from django.contrib import messages
from django.db.models import Case, Prefetch, QuerySet, When
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins import drafting, events
from bulletins.audience import Scope
from bulletins.forms.issuing import LinkTestForm
from bulletins.regions.traits import TRAITS
from common.errors import RuleError
from common.phrases import phrase, words_of
from common.polling import fragment
from contacts import access
from contacts.access import SignedInRequest
from contacts.channels import NETWORKS, Channel
from contacts.models import Address, Agency, User
from dissemination.channels import configured_channels
from dissemination.health import health


@access.overseers
def status(request: SignedInRequest) -> HttpResponse:
    channels = configured_channels()
    addresses = list(_testable(request.user)) if request.user.provider else []
    context = {
        **_health(),
        "links": [
            (channel, channel in NETWORKS, [each for each in addresses if each.channel == channel])
            for channel in channels
            if channel != Channel.MQTT or _tests_have_cap(request.user)
        ],
        "off": [channel for channel in Channel if channel not in (*channels, Channel.VOICE)],
    }
    return render(request, "bulletins/status.html", context)


@access.overseers
def live_status(request: SignedInRequest) -> HttpResponse:
    return fragment(request, "bulletins/parts/health.html", _health())


@access.operators
@require_POST
def test_link(request: SignedInRequest) -> HttpResponse:
    """Draft a communication test for one address or network. It is confirmed like any other."""
    form = LinkTestForm(_testable(request.user), request.POST)
    if not form.is_valid():
        messages.error(request, phrase("Choose the address to test."))
        return redirect("bulletins:status")
    address, network = form.cleaned_data["address"], form.cleaned_data["network"]
    scope = Scope(addresses=(address.pk,)) if address else Scope(networks=(network,))
    try:
        return redirect(drafting.draft(events.open_test(request.user, scope), request.user))
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect("bulletins:status")


def _tests_have_cap(user: User) -> bool:
    """WIS2 only announces CAP documents, and a notification has none."""
    return user.provider is not None and not TRAITS[user.provider.region].is_restricted


def _health() -> dict[str, Any]:
    return {"health": health(timezone.now())}


def _testable(user: User) -> QuerySet[Address]:
    """The addresses in the user's part of the registry, the provider's own first."""
    return (
        Address.objects.filter(agency__in=Agency.objects.detailed_for(user))
        .exclude(channel__in=[*NETWORKS, Channel.VOICE])
        .prefetch_related(Prefetch("agency", Agency.objects.select_related("country")))
        .order_by(Case(When(agency=user.agency_id, then=0), default=1), "agency", "rank")
    )
