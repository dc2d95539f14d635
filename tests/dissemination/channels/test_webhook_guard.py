"""The guard as a pure function. Nothing here opens a socket."""

from ipaddress import ip_address, ip_network

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dissemination.channels.webhook.guard import is_permitted

NOT_PUBLIC = """
    0.0.0.0 127.0.0.1 127.9.9.9 10.0.0.1 172.16.0.1 192.168.1.1 169.254.0.1 100.64.0.1 192.0.0.100
    192.0.2.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 168.63.129.16
    :: ::1 fe80::1 fec0::1 fd00::1 ff0e::1 2001:db8::1 2001::1 ::127.0.0.1 ::ffff:127.0.0.1
    ::ffff:0:10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:7f00:1::
"""


@pytest.mark.parametrize("address", NOT_PUBLIC.split())
def test_what_is_not_public_is_refused(address):
    assert not is_permitted(ip_address(address), [])


@pytest.mark.parametrize("address", ["172.32.0.1", "2a00::1", "64:ff9b::172.32.0.1"])
def test_a_public_address_is_permitted(address):
    assert is_permitted(ip_address(address), [])


def test_an_administrator_opens_exactly_the_networks_named():
    allowed = [ip_network("10.1.0.0/16"), ip_network("fd00:1::/32")]
    tried = ["10.1.2.3", "::ffff:10.1.2.3", "fd00:1::5", "10.2.0.1", "fd00:2::5", "127.0.0.1"]

    assert [each for each in tried if is_permitted(ip_address(each), allowed)] == tried[:3]


@given(st.ip_addresses(v=4), st.sampled_from(["::ffff:", "64:ff9b::"]))
def test_an_ipv6_spelling_changes_nothing(address, prefix):
    assert is_permitted(ip_address(f"{prefix}{address}"), []) == is_permitted(address, [])
