"""SMS: each part is a message of its own, handed to Kannel or to a Twilio-style service."""

from dissemination.channels.contract import Transport
from dissemination.channels.urls import ChannelUrl

SCHEMES = ["kannel+http", "kannel+https", "twilio+https", "twilio+http"]
OPTIONS = ["from", "reports", "connections", "timeout", "ca"]


def transport(url: str) -> Transport:
    # Here, so that the report view and the wording do not load httpx.
    from dissemination.channels.sms.kannel import Kannel
    from dissemination.channels.sms.twilio import Twilio

    gateway = Twilio if url.strip().lower().startswith("twilio") else Kannel
    return gateway(ChannelUrl.parse(url, schemes=SCHEMES, options=[*OPTIONS, *gateway.options]))
