"""What production asks of its environment."""

from collections.abc import Iterator, Mapping

SHORTEST_KEY = 50
FEWEST_DIFFERENT_CHARACTERS = 5


def unmet(environment: Mapping[str, str]) -> list[str]:
    """Every problem at once, and none of the values: this text goes into logs."""
    return list(_problems(environment))


def _problems(environment: Mapping[str, str]) -> Iterator[str]:
    key = environment.get("TWP_SECRET_KEY", "")
    if len(key) < SHORTEST_KEY or len(set(key)) < FEWEST_DIFFERENT_CHARACTERS:
        yield (
            f"TWP_SECRET_KEY is {'too weak' if key else 'not set'}. "
            f"It needs {SHORTEST_KEY} random characters or more: openssl rand -hex 32"
        )
    if not environment.get("TWP_URL", "").startswith("https://"):
        yield "TWP_URL must be the portal's address, starting with https://."
    if not environment.get("DATABASE_URL", "").startswith(("postgres://", "postgresql://")):
        yield "DATABASE_URL must name PostgreSQL: postgres://user:password@host/name."
    if not environment.get("REDIS_URL", "").startswith(("redis://", "rediss://")):
        yield "REDIS_URL must name Redis: redis://host:6379/0."
    if "@" not in environment.get("TWP_MAILBOX", ""):
        yield "TWP_MAILBOX must be the e-mail address from which invitations are sent."
    if environment.get("TWP_LOG_FORMAT", "json") not in ("json", "line"):
        yield "TWP_LOG_FORMAT must be json or line."
