from dissemination.models.gts import GtsCircuit, GtsHeading
from dissemination.models.ledger import (
    OPEN_STATES,
    SENT_STATES,
    Acknowledgement,
    Attempt,
    Call,
    Delivery,
    Message,
    State,
)
from dissemination.models.machinery import Heartbeat, Lane

__all__ = [
    "OPEN_STATES",
    "SENT_STATES",
    "Acknowledgement",
    "Attempt",
    "Call",
    "Delivery",
    "GtsCircuit",
    "GtsHeading",
    "Heartbeat",
    "Lane",
    "Message",
    "State",
]
