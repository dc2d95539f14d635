"""What an operator should weigh about the forecast before issuing a bulletin from it."""

from collections.abc import Iterator

from bulletins.models import Event, WaveRun
from bulletins.models.zones import ZoneForecast
from bulletins.zones import threats, versions
from bulletins.zones.terms import some_names
from bulletins.zones.threats import Threats
from contacts.country_names import country_name
from forecast.source_zones import SourceZone, source_zone


def cautions(event: Event) -> list[str]:
    standing = threats.in_force(event)
    return about(standing) if standing else []


def about(standing: Threats) -> list[str]:
    found = [*_of_the_whole(standing)]
    for part in standing.parts:
        run = part.forecast.run
        found += [*_of_any(part), *(_of_the_model(part, run) if run else _of_an_import(part))]
    return list(dict.fromkeys(found))


def _of_the_whole(standing: Threats) -> Iterator[str]:
    for event in standing.awaited:
        yield f"The zone forecast leaves out {event}, which has none yet."
    if missing := [each.zone.name for each in standing.not_assessed]:
        yield f"Not assessed, which does not mean no threat: {some_names(missing)}."
    left_out = {each.zone for part in standing.parts for each in part.not_assessed}
    if endless := [each.zone.name for each in standing.threatened if each.zone in left_out]:
        yield (
            f"One earthquake's forecast leaves out {some_names(endless)}, so the threat there "
            "cannot pass, and the final bulletin will not be proposed."
        )
    if unplaced := [each.zone.name for each in standing.unplaced]:
        yield (
            "The earthquakes' forecasts are for different versions of the zones. The bulletin "
            f"lists {some_names(unplaced)}, but its map and DBF cannot. Renew the older forecast."
        )


def _of_any(standing: Threats) -> Iterator[str]:
    forecast = standing.forecast
    if standing.is_outdated:
        yield f"The zone forecast is for {forecast.revision}, before the latest revision."
    if forecast.version != versions.in_force():
        yield f"The zones have been replaced since this forecast was made ({forecast.version})."


def _of_the_model(standing: Threats, run: WaveRun) -> Iterator[str]:
    revision = standing.forecast.revision
    if run.mechanism is None and standing.threatened:
        yield (
            "The zone forecast assumes a worst-case thrust, which can overstate a strike-slip "
            "earthquake many times over. Run it again once the mechanism is known."
        )
    earthquake = revision.assessment.earthquake
    if source_zone(earthquake.latitude, earthquake.longitude) is not SourceZone.INDIAN_OCEAN:
        yield (
            "The source is outside the Indian Ocean. The built-in model has not been checked "
            "against any wave that came in from another ocean."
        )
    if going := [each.zone.name for each in standing.threatened if each.heights.ongoing]:
        yield f"Waves at the threshold outlast the run, so T4 may be later: {some_names(going)}."
    if own := ZoneForecast.objects.of(revision.event).standing().exclude(own_model="").first():
        yield f"The built-in model now stands, as your own forecast ({own}) predates the revision."


def _of_an_import(standing: Threats) -> Iterator[str]:
    yield from standing.forecast.notes
    then, now = standing.forecast.thresholds, standing.thresholds
    changed = [code for code in then.keys() | now.keys() if then.get(code) != now.get(code)]
    if changed:
        yield (
            f"The threshold of {some_names(sorted(map(country_name, changed)))} has changed since "
            "the import, so T2 and T4 there refer to the old one. Import a new forecast."
        )
