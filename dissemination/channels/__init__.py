"""Each channel is a package here with a function ``transport(url)``. See ``contract``."""

from importlib import import_module

from django.conf import settings

from contacts.channels import Channel
from dissemination.channels.contract import Parcel, Receipt, SettingsError, Transport


def configured_channels() -> list[Channel]:
    return [channel for channel in Channel if channel in settings.CHANNELS]


def open_transport(channel: str) -> Transport:
    if channel not in settings.CHANNELS:
        return Misconfigured(f"{Channel(channel).label} is not set up on this server.")
    module = import_module(f"{__name__}.{channel}")
    try:
        transport: Transport = module.transport(settings.CHANNELS[channel])
    except SettingsError as error:
        return Misconfigured(str(error))
    return transport


class Misconfigured(Transport):
    """Stands in for a channel with wrong settings, so that the board shows the cause."""

    concurrency = 8

    def __init__(self, problem: str) -> None:
        self.problem = problem

    def send(self, parcel: Parcel) -> Receipt:
        raise SettingsError(self.problem)

    def check(self) -> None:
        raise SettingsError(self.problem)
