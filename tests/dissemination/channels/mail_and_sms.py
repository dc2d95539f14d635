"""What the tests of e-mail and SMS share."""

import ssl
import uuid
from contextlib import closing
from datetime import UTC, datetime

import trustme

from common.modes import Mode
from dissemination.channels.contract import Parcel
from tests.dissemination.scenes import SENDER


def parcel(address, *parts, **changes):
    values = {
        "reference": uuid.uuid4(),
        "serial": 1,
        "mode": Mode.LIVE,
        "sender": SENDER,
        "subject": "HELLO",
        "created_at": datetime(2020, 10, 30, 12, tzinfo=UTC),
    }
    return Parcel(address=address, parts=parts or ("HELLO",), **values | changes)


def send(channel, url, item):
    with closing(channel.transport(url)) as transport:
        return transport.send(item)


def check(channel, url):
    with closing(channel.transport(url)) as transport:
        transport.check()


def certificate(folder, name="127.0.0.1"):
    """Return a server's TLS context, and the file of the authority that vouches for it."""
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert(name).configure_cert(context)
    authority.cert_pem.write_to_path(folder / "ca.pem")
    return context, folder / "ca.pem"
