"""The labels of the figures that each channel, and each kind of equipment, has its own of."""

from common.phrases import noop, phrase
from contacts.channels import Channel

_OF_EACH_CHANNEL = {
    "{}-recipients": noop("{channel} recipients"),
    "{}-delivered": noop("{channel} delivered"),
    "{}-not-delivered": noop("{channel} not delivered"),
    "{}-reported": noop("{channel} reported on"),
    "{}-no-information": noop("{channel} with no information"),
    "{}-received": noop("{channel} received"),
    "{}-not-received": noop("{channel} not received"),
    "{}-latency": noop("{channel} latency"),
    "{}-countries": noop("Countries that confirmed reception by {channel}"),
    "first-by-{}": noop("{channel} came first"),
}

LABELS = {
    key.format(channel): phrase(text, channel=channel.label)
    for key, text in _OF_EACH_CHANNEL.items()
    for channel in Channel
} | {
    "fax-latency": phrase("Fax latency from the server's send time"),
    "computers-yes": phrase("Computers synchronised"),
    "computers-no": phrase("Computers not synchronised"),
    "computers-unknown": phrase("Computers: not known"),
    "computers-no-answer": phrase("Computers: no answer"),
    "machines-yes": phrase("Fax machines synchronised"),
    "machines-no": phrase("Fax machines not synchronised"),
    "machines-unknown": phrase("Fax machines: not known"),
    "machines-no-answer": phrase("Fax machines: no answer"),
}


def labelled(key: str) -> tuple[str, str]:
    """A figure's key, and its label as plain text that can be stored."""
    return key, str(LABELS[key])
