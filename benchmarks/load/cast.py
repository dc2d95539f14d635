"""Who takes part in the benchmark."""

from dataclasses import dataclass

WATCHERS = 200


@dataclass(frozen=True)
class Cast:
    sessions: dict[str, str]  # The session key of each of the demo's roles.
    watchers: list[str]  # Those of the people at the live board.
    centres: list[str]  # A token for each national centre that subscribes to the NEAM provider.
    operator: str  # That provider's token.
