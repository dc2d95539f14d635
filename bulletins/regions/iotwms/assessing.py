"""Which service an earthquake calls for (Service Definition §9 to §11 and Annexure 2)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from bulletins.assessment import AppliedRule, Area, Assessment, NonSeismicSource
from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from bulletins.regions.figures import rounded_magnitude
from forecast.member_states import IOTWMS_MEMBER_STATES
from forecast.source_zones import APPROXIMATE, SourceZone, source_zone

LEAST_MAGNITUDE = 6.5
LEAST_FAR_MAGNITUDE = 8.0  # For a threat assessment, outside the Indian Ocean.
DEEPEST_KM = 100
FURTHEST_INLAND_KM = 200

_SERVICES = ("no bulletin", "an earthquake bulletin only", "a threat assessment")
_MARGIN_KM, _MARGIN_MAGNITUDE, _MARGIN_DEGREES = 10, 0.1, 0.5


@dataclass(frozen=True, kw_only=True)
class Case:
    """All that the thresholds ask about an earthquake."""

    zone: SourceZone | None
    magnitude: float
    depth_km: float
    inland_km: float

    @property
    def is_major(self) -> bool:
        """Whether it is large enough, for its zone, to matter to the Indian Ocean."""
        least = LEAST_MAGNITUDE if self.zone == SourceZone.INDIAN_OCEAN else LEAST_FAR_MAGNITUDE
        return rounded_magnitude(self.magnitude) >= least

    @property
    def service_level(self) -> int:
        return self.verdict[0]

    @property
    def verdict(self) -> tuple[int, str]:
        if self.zone is None:
            return 0, "The epicentre is outside the three earthquake source zones"
        zone = f"{self.zone.label} source zone"
        if rounded_magnitude(self.magnitude) < LEAST_MAGNITUDE:
            return 0, f"{zone}: M < {LEAST_MAGNITUDE}"
        if self.inland_km > FURTHEST_INLAND_KM:
            return 0, f"{zone}: more than {FURTHEST_INLAND_KM} km inland"
        if not self.is_major:
            return 1, f"{zone}: {LEAST_MAGNITUDE} ≤ M < {LEAST_FAR_MAGNITUDE}"
        if self.depth_km > DEEPEST_KM:
            return 1, f"{zone}: deeper than {DEEPEST_KM} km"
        least = LEAST_MAGNITUDE if self.zone == SourceZone.INDIAN_OCEAN else LEAST_FAR_MAGNITUDE
        return 2, f"{zone}: M ≥ {least}, at most {DEEPEST_KM} km deep"


def case_of(assessment: Assessment) -> Case:
    return Case(
        zone=SourceZone(assessment.basin) if assessment.basin else None,
        magnitude=assessment.earthquake.magnitude,
        depth_km=assessment.earthquake.depth_km,
        inland_km=assessment.inland_km,
    )


def assess(
    earthquake: Earthquake,
    *,
    source: NonSeismicSource | None = None,
    country_names: Mapping[str, str] = {},
) -> Assessment:
    """Find the service level. Which countries are threatened is for the zone forecast to say."""
    from forecast.coasts import locate
    from forecast.region_names import region_name

    position = earthquake.latitude, earthquake.longitude
    case = Case(
        zone=source_zone(*position),
        magnitude=earthquake.magnitude,
        depth_km=earthquake.depth_km,
        inland_km=round(locate(*position).inland_km, 1),
    )
    service_level, conditions = (2, "A non-seismic source") if source else case.verdict
    level = Level.INFORMATION if service_level else Level.NONE
    names = {code: country_names.get(code, name) for code, name in IOTWMS_MEMBER_STATES.items()}
    return Assessment(
        earthquake=earthquake,
        location=region_name(*position),
        basin=case.zone.value if case.zone else "",
        inland_km=case.inland_km,
        level=level,
        rule=AppliedRule(
            matrix="IOTWMS Service Definition",
            version=5,
            conditions=f"{conditions}. This calls for {_SERVICES[service_level]}",
            outcome=(),
        ),
        areas=tuple(
            Area(
                key=code, country=code, country_name=name, label=name, level=level, distance_km=None
            )
            for code, name in names.items()
        ),
        points=(),
        cautions=() if source else (*_edge_cautions(case), *_zone_cautions(case, *position)),
        source=source,
        service_level=service_level,
    )


def _edge_cautions(case: Case) -> list[str]:
    magnitude = rounded_magnitude(case.magnitude)
    higher, lower = magnitude + _MARGIN_MAGNITUDE, magnitude - _MARGIN_MAGNITUDE
    variants = {
        f"A magnitude {_MARGIN_MAGNITUDE} higher ({higher:.1f})": replace(case, magnitude=higher),
        f"A magnitude {_MARGIN_MAGNITUDE} lower ({lower:.1f})": replace(case, magnitude=lower),
    }
    for step, depth, distance in (
        (-_MARGIN_KM, "shallower", "nearer the sea"),
        (_MARGIN_KM, "deeper", "further inland"),
    ):
        variants[f"A depth {_MARGIN_KM} km {depth}"] = replace(case, depth_km=case.depth_km + step)
        variants[f"An epicentre {_MARGIN_KM} km {distance}"] = replace(
            case, inland_km=case.inland_km + step
        )
    return [
        f"{change} would call for {_SERVICES[other.service_level]}."
        for change, other in variants.items()
        if other.service_level != case.service_level
    ]


def _zone_cautions(case: Case, latitude: float, longitude: float) -> list[str]:
    steps = (-_MARGIN_DEGREES, _MARGIN_DEGREES)
    around = {
        source_zone(max(-89.9, min(89.9, latitude + north)), (longitude + east + 180) % 360 - 180)
        for north in steps
        for east in steps
    }
    return [
        f"The {zone.label} source zone is near, where this would call for "
        f"{_SERVICES[level]}. {APPROXIMATE}"
        for zone in SourceZone
        if zone in around
        and (level := replace(case, zone=zone).service_level) != case.service_level
    ]
