"""Which earthquakes a provider wants to be woken for."""

from bulletins.assessment import Assessment
from bulletins.levels import Level
from bulletins.models import MatrixChoice, WatchProcedure
from bulletins.regions.figures import rounded_magnitude
from bulletins.regions.neam.matrices import DEFAULT, built_in

SERVICE_AREA_INLAND_KM = 200


def criterion_met(assessment: Assessment, procedure: WatchProcedure) -> str:
    if assessment.level != Level.NONE:
        return f"The matrix gives {assessment.level.label.lower()}."
    matrix = MatrixChoice.objects.in_force(procedure.provider)
    table = matrix.table_for(assessment.basin) or built_in(DEFAULT).table_for(assessment.basin)
    if table is None:
        return ""
    earthquake = assessment.earthquake
    if table.row_for(
        magnitude=earthquake.magnitude + procedure.near_magnitude,
        inland_km=max(assessment.inland_km - procedure.near_km, 0),
        depth_km=max(earthquake.depth_km - procedure.near_km, 0),
    ):
        return "The matrix gives no message, but is near to one."
    threshold = procedure.alarm_magnitude
    if (
        threshold is not None
        and rounded_magnitude(earthquake.magnitude) >= threshold
        and assessment.inland_km <= SERVICE_AREA_INLAND_KM
    ):
        return f"The matrix gives no message, but the magnitude is {threshold:.1f} or more."
    return ""
