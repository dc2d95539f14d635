"""The TTAAii of a bulletin's GTS heading (Communication Test Manual, Annex VIII)."""

from collections.abc import Sequence

from bulletins.content import Content
from common.modes import Mode
from forecast.basins import Basin

TSUNAMI = "WE"
ACTION, INFORMATION = "40", "42"

_MEDITERRANEAN = "MM"
_AREAS: dict[str | None, str] = {Basin.ATLANTIC: "NT", Basin.MARMARA: "ME", Basin.BLACK_SEA: "ME"}


def follows(content: Content, number: int) -> int | None:
    """The number of the first message that this one continues, closes or withdraws, if any."""
    if content.retracts is not None:
        return content.retracts
    return number - 1 if any(area.previous.is_alert for area in content.areas) else None


def choose(
    content: Content,
    *,
    basin: str | None,
    followed: Sequence[str] = (),
    registered: Sequence[str] = (),
) -> str:
    """``followed`` holds the designators of the messages from ``follows`` on, oldest first.

    Switches route by heading. So whoever got an alert gets its end only if that travels under
    the same one, even when a revision has moved the epicentre to another basin.
    """
    if alerts := [each for each in followed if is_urgent(each)]:
        return alerts[-1]
    if content.mode == Mode.TEST or any(
        area.level.is_alert or area.previous.is_alert for area in content.areas
    ):
        return TSUNAMI + _area(basin, registered) + ACTION
    return followed[-1] if followed else TSUNAMI + _area(basin, registered) + INFORMATION


def is_urgent(designators: str) -> bool:
    return designators.endswith(ACTION)


def _area(basin: str | None, registered: Sequence[str]) -> str:
    own = _AREAS.get(basin, _MEDITERRANEAN)
    if not registered:
        return own
    if basin is None:
        return registered[0]
    # The basin's own, else another of the same sea (all Mediterranean ones begin with M).
    return min(registered, key=lambda area: (area != own, area[0] != own[0]))
