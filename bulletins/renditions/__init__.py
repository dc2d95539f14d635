"""A bulletin's wording for each channel, made once, inside the transaction that issues it.

A channel's module here has ``parts(edition)``; a network's also has ``address(event)``.
"""

from collections.abc import Callable, Iterable, Sequence
from importlib import import_module

from bulletins.dispensable import dispensable
from bulletins.models import Event
from bulletins.renditions.edition import Edition
from contacts.channels import Channel
from dissemination.channels import configured_channels
from dissemination.queueing import Recipient

AS_IT_IS = (Channel.EMAIL, Channel.FAX)


def parts(channel: Channel, edition: Edition) -> Sequence[str]:
    if channel in AS_IT_IS:
        return [edition.text]
    return guarded(
        lambda: import_module(f"{__name__}.{channel}").parts(edition), channel, edition.subject
    )


def guarded(word: Callable[[], Iterable[str]], channel: Channel, subject: str) -> list[str]:
    """If one channel's wording fails, its deliveries fail and the rest go out."""
    with dispensable(f"“{subject}” could not be worded for {channel}"):
        return list(word())
    return []


def networks(event: Event, wanted: Iterable[Channel]) -> list[Recipient]:
    """Those of the networks that are set up, and may carry this event under some name."""
    configured = configured_channels()
    return [
        Recipient(channel=channel, address=address, agency_id=None)
        for channel in wanted
        if channel in configured
        and (address := import_module(f"{__name__}.{channel}").address(event))
    ]
