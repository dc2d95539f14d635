"""Checks what a person gives the model, alike for the command, the pages and REST."""

from common.errors import InputError
from common.phrases import joined, phrase
from forecast.waves.terms import Mechanism

ANGLES = {"strike": (0, 360), "dip": (0, 90), "rake": (-180, 360)}
THRESHOLDS_M = (0.01, 10)


def mechanism(
    strike: float | None = None, dip: float | None = None, rake: float | None = None
) -> Mechanism | None:
    angles = dict(zip(ANGLES, (strike, dip, rake), strict=True))
    given = {name: value for name, value in angles.items() if value is not None}
    if not given:
        return None
    if missing := [name for name in angles if name not in given]:
        raise InputError(
            phrase(
                "The mechanism lacks its {missing}. Give strike, dip and rake, or none.",
                missing=joined(phrase(" and "), missing),
            )
        )
    for name, value in given.items():
        lowest, highest = ANGLES[name]
        if not lowest <= value <= highest:
            raise InputError(
                phrase(
                    "The {name} {value} is impossible: it must be from {lowest} to {highest}.",
                    name=name,
                    value=f"{value:g}",
                    lowest=lowest,
                    highest=highest,
                )
            )
    return Mechanism(**given)


def threshold(metres: float) -> float:
    lowest, highest = THRESHOLDS_M
    if not lowest <= metres <= highest:
        raise InputError(
            phrase(
                "The threshold {metres} must be from {lowest} to {highest} metres.",
                metres=f"{metres:g}",
                lowest=lowest,
                highest=highest,
            )
        )
    return metres
