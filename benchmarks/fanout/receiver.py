"""An SMTP receiver, in a process of its own, that takes 50 ms over each message."""

import asyncio
import multiprocessing
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection

from aiosmtpd.smtp import SMTP, Envelope, Session

SECONDS_A_MESSAGE = 0.05
LONGEST_BROADCAST = 600


class Tally:
    """Is told whom to expect, and answers with the time at which the last of them was accepted."""

    def __init__(self, pipe: Connection) -> None:
        self.pipe = pipe
        self.awaited: set[str] = set()

    def answer(self) -> None:
        self.awaited = set(self.pipe.recv())
        self.pipe.send("ready")

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:  # noqa: N802
        await asyncio.sleep(SECONDS_A_MESSAGE)
        [recipient] = envelope.rcpt_tos
        if recipient not in self.awaited:
            self.pipe.send(RuntimeError(f"{recipient} got a message too many."))
        elif self.awaited == {recipient}:
            self.pipe.send(time.time())
        self.awaited.discard(recipient)
        return "250 Accepted"


def serve(
    listener: socket.socket, pipe: Connection, handler_class: type, server_class: type
) -> None:
    loop, handler = asyncio.new_event_loop(), handler_class(pipe)
    loop.add_reader(pipe, handler.answer)
    server = loop.create_server(
        lambda: server_class(handler, hostname="relay.example", loop=loop), sock=listener
    )
    loop.run_until_complete(server)
    loop.run_forever()


@dataclass(frozen=True)
class Receiver:
    port: int
    pipe: Connection

    def time(self, addresses: list[str], broadcast: Callable[[], object]) -> float:
        """Seconds from the call until every address has had its message accepted."""
        self.pipe.send(addresses)
        self._answer()
        started = time.time()
        broadcast()
        return self._answer() - started

    def _answer(self) -> float:
        if not self.pipe.poll(LONGEST_BROADCAST):
            raise TimeoutError("Some addresses never got their message.")
        if isinstance(answer := self.pipe.recv(), Exception):
            raise answer
        return answer


@contextmanager
def receiving(handler_class: type = Tally, server_class: type = SMTP) -> Iterator[Receiver]:
    ours, theirs = multiprocessing.Pipe()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        process = multiprocessing.Process(
            target=serve, args=[listener, theirs, handler_class, server_class], daemon=True
        )
        process.start()
        try:
            yield Receiver(listener.getsockname()[1], ours)
        finally:
            process.kill()
