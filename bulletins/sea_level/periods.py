"""How long the sea is watched around an earthquake, and how long samples are kept."""

from datetime import timedelta

BEFORE = timedelta(hours=24)  # For the tide.
FOLLOWED = timedelta(hours=24)
AFTER = timedelta(hours=48)  # While an alert stands.
EVERY = timedelta(minutes=1)
OVERDUE = timedelta(minutes=5)
KEPT = timedelta(days=3)  # Samples that belong to no event.
