"""Run by the demo at its first start, as a process of its own, because it moves the clock."""

import django

django.setup()

from django.utils import timezone  # noqa: E402

from evaluation.reports.rendering import render_due  # noqa: E402
from twp_portal.demo.past_year.story import play  # noqa: E402

play(timezone.now())
render_due(timezone.now())
