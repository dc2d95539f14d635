"""Stands in for the proxy, which would take a share of the cores that are being measured."""

from dataclasses import dataclass


def is_for_the_crowd(method: str, path: str, headers: dict[str, str]) -> bool:
    """The rule of deploy/Caddyfile. tests/deployment holds the two to the same answers."""
    is_watching = path.startswith("/public/") or bool(headers.get("X-Fragment"))
    return method in ("GET", "HEAD") and is_watching and path != "/alarms/"


@dataclass(frozen=True)
class Pools:
    """The port of each."""

    web: int
    crowd: int

    def port_for(self, method: str, path: str, headers: dict[str, str]) -> int:
        return self.crowd if is_for_the_crowd(method, path, headers) else self.web
