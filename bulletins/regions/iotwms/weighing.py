"""What an operator should weigh before issuing a bulletin that the rules allow."""

from bulletins.content import Kind, Situation
from bulletins.regions.iotwms import sequence
from bulletins.regions.iotwms.figures import moment
from bulletins.regions.iotwms.threats import THRESHOLD_M, above_forecast, above_threshold, over_at

_SEVERAL_GAUGES = 2


def cautions(situation: Situation, kind: Kind) -> list[str]:
    if kind in (Kind.EARTHQUAKE, Kind.RETRACTION, Kind.TEST):
        return []
    found = _about_the_forecast(situation)
    last = sequence.last_standing(situation)
    if kind == Kind.FINAL and last and last.kind in sequence.THREATS:
        found += _about_ending(situation)
    return found


def _about_the_forecast(situation: Situation) -> list[str]:
    forecast, found = sequence.forecast_in_force(situation), []
    if forecast and forecast.zones and not (situation.forecast and situation.forecast.zones):
        found.append("There is no up-to-date forecast, so the last bulletin's zones are repeated.")
    if situation.further:
        found.append(
            "Each zone has the worst of the earthquakes' own forecasts. "
            "Their waves are not added together."
        )
    for reading in above_forecast(forecast.zones if forecast else (), situation.measurements):
        found.append(
            f"{reading.gauge} shows {reading.amplitude_m:g} m, which is more than the forecast "
            f"expects in {reading.country_name}. Consider a new assessment."
        )
    return found


def _about_ending(situation: Situation) -> list[str]:
    forecast = sequence.forecast_in_force(situation)
    if forecast is None or forecast.is_outdated:
        return [
            "The forecast does not cover the latest earthquakes or their parameters, "
            "so it cannot show that the threat is over."
        ]
    zones = forecast.zones
    if sequence.is_over(situation):
        if any(zone.is_ongoing for zone in zones):
            return ["The model's run ended while some zones still had waves above the threshold."]
        return []
    gauges = [each for each in situation.measurements if not each.is_tsunameter]
    if len(gauges) >= _SEVERAL_GAUGES and not above_threshold(situation.measurements):
        return []
    due_at = over_at(zones, situation.measurements)
    when = f"is not due until {moment(due_at)}" if due_at else "has no due time in this forecast"
    return [
        f"The final bulletin {when}. An early one needs several gauges to confirm that "
        f"no wave reached {THRESHOLD_M} m."
    ]
