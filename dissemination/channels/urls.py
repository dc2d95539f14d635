"""Reading the URL that describes a channel."""

from collections.abc import Collection
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, unquote, urlsplit

from dissemination.channels.contract import SettingsError


@dataclass(frozen=True, kw_only=True)
class ChannelUrl:
    scheme: str
    host: str
    port: int | None
    username: str
    password: str = field(repr=False)
    path: str
    options: dict[str, str] = field(repr=False)

    @classmethod
    def parse(cls, url: str, *, schemes: Collection[str], options: Collection[str]) -> "ChannelUrl":
        """No message repeats the URL, which may hold a password."""
        try:
            parts = urlsplit(url.strip())
            port = parts.port
        except ValueError:
            raise SettingsError("The channel's URL has an unreadable host or port.") from None
        if parts.scheme not in schemes:
            expected = " or ".join(f"{scheme}://" for scheme in schemes)
            raise SettingsError(f"The channel's URL must start with {expected}.")
        given = dict(parse_qsl(parts.query.replace("+", "%2B")))  # + starts a telephone number.
        if unknown := sorted(given.keys() - set(options)):
            raise SettingsError(
                f"The channel's URL has no option “{unknown[0]}”. It has: {', '.join(options)}."
            )
        return cls(
            scheme=parts.scheme,
            host=parts.hostname or "",
            port=port,
            username=unquote(parts.username or ""),
            password=unquote(parts.password or ""),
            path=unquote(parts.path),
            options=given,
        )

    def number(self, option: str, default: int) -> int:
        value = self.options.get(option, str(default))
        if not (value.isdecimal() and int(value) > 0):
            raise SettingsError(f"The channel's option “{option}” must be a number above zero.")
        return int(value)
