from datetime import timedelta

from django.utils import timezone

from bulletins.incoming.receiving import receive
from tests.bulletins.incoming.messages import neam


def recent(minutes_ago=10, **parts):
    """A message about the earthquake that ``open_samos`` enters."""
    return neam(origin=timezone.now() - timedelta(minutes=minutes_ago), rows="", **parts)


def enter(user, data):
    [receipt] = receive(user, data.encode() if isinstance(data, str) else data)
    return receipt.received
