"""Lengths of time, in words."""

from common.phrases import phrase_in

_MINUTE, _HOUR, _DAY = 60, 3600, 86400
_DAYS = phrase_in("symbol for days", "d")


def duration(seconds: float | None) -> str:
    """``0.4 s``, ``51 s``, ``2 min 50 s``, ``1 h 45 min``, ``2 d 3 h``, or a dash for None."""
    if seconds is None:
        return "–"
    if seconds < 10:
        return "< 0.1 s" if 0 < seconds < 0.05 else f"{round(seconds, 1):g} s"
    if round(seconds) < _MINUTE:
        return f"{round(seconds)} s"
    if round(seconds) < _HOUR:
        return _in_two_units(*divmod(round(seconds), 60), "min", "s")
    if round(seconds / _MINUTE) * _MINUTE < _DAY:
        return _in_two_units(*divmod(round(seconds / _MINUTE), 60), "h", "min")
    return _in_two_units(*divmod(round(seconds / _HOUR), 24), str(_DAYS), "h")


def _in_two_units(whole: int, rest: int, large: str, small: str) -> str:
    return f"{whole} {large} {rest} {small}" if rest else f"{whole} {large}"
