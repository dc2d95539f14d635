"""The TTAAii of a bulletin's GTS headings (Communication Test Manual, Annex VIII)."""

from collections.abc import Sequence

from bulletins.content import Content
from bulletins.regions.neam.geography import basin_of
from common.modes import Mode
from forecast.basins import Basin

TSUNAMI = "WE"
ACTION, INFORMATION = "40", "42"

_MEDITERRANEAN = "MM"
_AREAS: dict[str | None, str] = {Basin.ATLANTIC: "NT", Basin.MARMARA: "ME", Basin.BLACK_SEA: "ME"}


def choose(
    content: Content,
    *,
    basin: str | None,
    withdrawn: Sequence[str] = (),
    registered: Sequence[str] = (),
) -> list[str]:
    """``basin`` is the epicentre's; ``withdrawn`` holds the designators of retracted messages.

    Switches route by heading. So a bulletin goes under that of every basin in which it sets,
    keeps or lifts an alert, the most threatened first, and a retraction wherever the error went.
    """
    by_threat = sorted(content.areas, key=lambda area: -area.level.severity)
    basins: list[str | None] = [
        basin_of(area.key) for area in by_threat if area.level.is_alert or area.previous.is_alert
    ]
    if content.mode == Mode.TEST:
        basins = [None]
    routed = [each for each in withdrawn if not registered or each[2:4] in registered]
    urgent = [TSUNAMI + _area(each, registered) + ACTION for each in basins]
    urgent += filter(is_urgent, routed)
    chosen = urgent or routed or [TSUNAMI + _area(basin, registered) + INFORMATION]
    return list(dict.fromkeys(chosen))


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
