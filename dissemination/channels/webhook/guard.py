"""Which addresses a user's webhook may lead to. Otherwise it is a way into the centre's network."""

from collections.abc import Iterable
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_network

Address = IPv4Address | IPv6Address
Network = IPv4Network | IPv6Network

_GLOBAL_UNICAST = IPv6Network("2000::/3")
_NAT64 = IPv6Network("64:ff9b::/96")
# Some versions of Python call these global.
_NOT_PUBLIC = (
    ip_network("192.0.0.0/24"),  # Protocol assignments.
    ip_network("192.88.99.0/24"),  # 6to4 relays.
    ip_network("168.63.129.16/32"),  # Azure's services for the machine itself.
    ip_network("2002::/16"),  # 6to4, which tunnels to any IPv4 address.
    ip_network("3fff::/20"),  # Documentation.
)


def is_permitted(address: Address, allowed: Iterable[Network]) -> bool:
    target = _unwrapped(address)
    return _is_public(target) or any(target in network for network in allowed)


def _unwrapped(address: Address) -> Address:
    """An IPv6 address that stands for an IPv4 one is judged as that one."""
    if isinstance(address, IPv6Address) and (address.ipv4_mapped or address in _NAT64):
        return IPv4Address(address.packed[-4:])
    return address


def _is_public(address: Address) -> bool:
    return (
        address.is_global
        and not address.is_multicast
        and (address.version == 4 or address in _GLOBAL_UNICAST)
        and not any(address in network for network in _NOT_PUBLIC)
    )
