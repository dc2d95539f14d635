import asyncio
from collections import defaultdict
from email.parser import BytesHeaderParser

from tests.fixtures.mail import MailReceiver


class Relay(MailReceiver):
    """Can stop a broadcast at its worst moment: mails are accepted, and the sender is not told."""

    def __init__(self):
        super().__init__()
        self.reset()

    def reset(self):
        self.envelopes.clear()
        self.faults.clear()
        self.peers.clear()
        self.delay = self.most_busy = 0
        self.hold_after = None
        self.drops_held = False

    def message_ids(self):
        """One for each copy, by address."""
        found = defaultdict(list)
        for envelope in list(self.envelopes):
            headers = BytesHeaderParser().parsebytes(envelope.content)
            found[envelope.rcpt_tos[0]].append(headers["Message-ID"])
        return found

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        answer = await super().handle_DATA(server, session, envelope)
        if self.hold_after is not None and len(self.envelopes) > self.hold_after:
            while self.hold_after is not None:
                await asyncio.sleep(0.01)
            if self.drops_held:
                server.transport.abort()
        return answer
