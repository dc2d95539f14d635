"""A bulletin's wording for each channel, made once, inside the transaction that issues it.

A channel's module here has ``parts(edition)``; a network's also has ``address(bulletin)``.
"""

import logging
from collections.abc import Sequence
from importlib import import_module

from django.db import transaction

from bulletins.models import Bulletin
from bulletins.renditions.edition import Edition
from contacts.channels import Channel

logger = logging.getLogger(__name__)

AS_IT_IS = (Channel.EMAIL, Channel.FAX)


def parts(channel: Channel, edition: Edition) -> Sequence[str]:
    """What to send. If one channel's wording fails, its deliveries fail and the rest go out."""
    if channel in AS_IT_IS:
        return [edition.text]
    try:
        with transaction.atomic():
            return list(import_module(f"{__name__}.{channel}").parts(edition))
    except Exception:
        logger.exception("Bulletin %s could not be worded for %s", edition.bulletin.pk, channel)
        return []


def network_address(channel: Channel, bulletin: Bulletin) -> str:
    """Under which name the network would carry the bulletin; empty if it must not."""
    return str(import_module(f"{__name__}.{channel}").address(bulletin))
