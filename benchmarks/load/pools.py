"""Stands in for the proxy, which would take a share of the cores that are being measured."""

from fnmatch import fnmatchcase
from typing import NamedTuple


def pool_for(method: str, path: str, headers: dict[str, str]) -> str:
    """The rule of deploy/Caddyfile. tests/deployment holds the two to the same answers."""
    if method == "POST" and fnmatchcase(path, "/api/v1/events/*/warning-status/"):
        return "statuses"
    is_watching = path.startswith("/public/") or bool(headers.get("X-Fragment"))
    is_urgent = path in ("/alarms/", "/desk/")
    return "crowd" if method in ("GET", "HEAD") and is_watching and not is_urgent else "web"


class Pools(NamedTuple):
    """The port of each."""

    web: int
    statuses: int
    crowd: int

    def port_for(self, method: str, path: str, headers: dict[str, str]) -> int:
        return getattr(self, pool_for(method, path, headers))
