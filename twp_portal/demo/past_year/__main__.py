"""Run by the demo at its first start, as a process of its own, because it moves the clock."""

import django

django.setup()

from django.utils import timezone  # noqa: E402

from evaluation.reports.rendering import render_due  # noqa: E402
from twp_portal.demo.past_year import earthquake, story  # noqa: E402

earthquake.play()
story.play(timezone.now())
render_due(timezone.now())
