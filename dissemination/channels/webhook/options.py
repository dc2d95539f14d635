from dataclasses import dataclass, field
from ipaddress import ip_network
from typing import Self

from dissemination.channels.contract import SettingsError
from dissemination.channels.urls import ChannelUrl
from dissemination.channels.webhook.guard import Network

SHORTEST_KEY = 32


@dataclass(frozen=True, kw_only=True)
class Options:
    key: str = field(repr=False)
    allowed: tuple[Network, ...]
    timeout: int
    connections: int
    ca: str

    @classmethod
    def from_url(cls, text: str) -> Self:
        url = ChannelUrl.parse(
            text, schemes=["webhook"], options=["key", "allow", "timeout", "connections", "ca"]
        )
        key = url.options.get("key", "")
        if len(key) < SHORTEST_KEY:
            raise SettingsError(f"The option “key” needs {SHORTEST_KEY} or more random characters.")
        networks = url.options.get("allow", "").replace(",", " ").split()
        return cls(
            key=key,
            allowed=tuple(map(_network, networks)),
            timeout=url.number("timeout", 10),
            connections=url.number("connections", 32),
            ca=url.options.get("ca", ""),
        )


def _network(text: str) -> Network:
    try:
        return ip_network(text)
    except ValueError:
        raise SettingsError(
            f"“{text}” in the option “allow” is not an address or a network such as 10.1.0.0/16."
        ) from None
