"""Two made-up agencies report a made-up earthquake, through the code that real feeds use."""

import time
from dataclasses import dataclass
from datetime import datetime, timedelta
from threading import Thread

from django.contrib import messages
from django.db import connection
from django.http import HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_POST

from bulletins.feeds import intake
from bulletins.feeds.documents import read_items
from common.modes import Mode
from contacts import access
from contacts.access import SignedInRequest, provider_of
from contacts.models import Provider

AGE = timedelta(minutes=3)


@dataclass(frozen=True)
class Step:
    wait_seconds: float
    agency: str
    later_seconds: float  # Its origin time, after the first agency's.
    latitude: float
    longitude: float
    depth_m: int
    magnitude: float
    magnitude_type: str


# South of Crete. The default matrix gives an advisory, until the revision makes it a watch.
STEPS = (
    Step(0, "Simulated A", 0, 34.86, 24.92, 10_000, 5.8, "Mwp"),
    Step(6, "Simulated B", 1.8, 34.81, 24.99, 17_000, 5.7, "mb"),
    Step(18, "Simulated A", 0.4, 34.84, 24.94, 14_000, 6.6, "Mw"),
)


@access.operators
@require_POST
def play(request: SignedInRequest) -> HttpResponse:
    provider = provider_of(request.user)
    origin = timezone.now() - AGE
    report(provider, origin, STEPS[0])
    Thread(target=_play_the_rest, args=[provider, origin], daemon=True).start()
    messages.info(
        request,
        "A simulated exercise feed is playing. A second agency and a revision follow "
        "within half a minute.",
    )
    return redirect("home")


def report(provider: Provider, origin: datetime, step: Step) -> None:
    # The feeds stay off, so that they accept no push and are never found silent.
    feed, _ = provider.feeds.get_or_create(name=step.agency, mode=Mode.EXERCISE)
    context = {
        "id": f"simulated-{origin:%m%d-%H%M%S}",
        "time": (origin + timedelta(seconds=step.later_seconds)).isoformat(),
        "step": step,
    }
    for item in read_items(render_to_string("demo/simulated_feed.xml", context).encode()):
        intake.receive(feed, item)


def _play_the_rest(provider: Provider, origin: datetime) -> None:
    try:
        for step in STEPS[1:]:
            time.sleep(step.wait_seconds)
            report(provider, origin, step)
    finally:
        connection.close()
