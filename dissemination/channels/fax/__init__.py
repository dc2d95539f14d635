"""Fax, through a HylaFAX server or a mail-to-fax gateway."""

from dissemination.channels.contract import SettingsError, Transport
from dissemination.channels.fax.gateway import GatewayTransport
from dissemination.channels.fax.hylafax import HylafaxTransport


def transport(url: str) -> Transport:
    scheme = url.strip().partition("://")[0].lower()
    if scheme == "hylafax":
        return HylafaxTransport(url)
    if scheme.startswith("smtp"):
        return GatewayTransport(url)
    raise SettingsError(
        "The channel's URL must start with hylafax:// or smtp:// or smtp+starttls:// or smtps://."
    )
