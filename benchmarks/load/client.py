"""Just enough HTTP/1.1 to ask a server on loopback.

The visitors share the machine with the portal, and httpx would spend more on a request than the
portal does on most.
"""

import asyncio
from dataclasses import dataclass

from benchmarks.load.pools import Pools

PATIENCE = 8  # Seconds, after which a page says that it has lost contact.


@dataclass(frozen=True)
class Reply:
    status: int
    headers: dict[str, str]
    body: bytes


class Connection:
    """Is kept alive, and says what the proxy would."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def ask(self, path: str, headers: dict[str, str] | None = None, body: str = "") -> Reply:
        """GET, or POST if there is a body."""
        lines = [
            f"{'POST' if body else 'GET'} {path} HTTP/1.1",
            "Host: 127.0.0.1",
            "X-Forwarded-Proto: https",
            "X-Forwarded-For: 127.0.0.1",
            *(["Content-Type: application/json", f"Content-Length: {len(body)}"] if body else []),
            *(f"{name}: {value}" for name, value in (headers or {}).items()),
        ]
        try:
            async with asyncio.timeout(PATIENCE):
                return await self._exchange("\r\n".join([*lines, "", body]).encode())
        except BaseException:
            self.close()
            raise

    async def _exchange(self, request: bytes) -> Reply:
        self.streams = self.streams or await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self.streams
        writer.write(request)
        first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().rstrip().split("\r\n")
        headers = {
            name.lower(): value for name, _, value in (line.partition(": ") for line in lines)
        }
        status = int(first.split()[1])
        length = 0 if status in (204, 304) else int(headers["content-length"])
        reply = Reply(status, headers, await reader.readexactly(length))
        if headers.get("connection") == "close":
            self.close()
        return reply

    def close(self) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None


class Routed:
    """A connection to each pool, and the proxy's choice between them."""

    def __init__(self, pools: Pools) -> None:
        self.pools = pools
        self.connections = {port: Connection(port) for port in pools}

    async def ask(self, path: str, headers: dict[str, str] | None = None, body: str = "") -> Reply:
        port = self.pools.port_for("POST" if body else "GET", path, headers or {})
        return await self.connections[port].ask(path, headers, body)

    def close(self) -> None:
        for connection in self.connections.values():
            connection.close()


def signed_in(session: str) -> dict[str, str]:
    return {"Cookie": f"sessionid={session}; csrftoken={session}"}
