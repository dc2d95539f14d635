"""What is new since the bulletin before, in either series."""

from collections.abc import Mapping

from bulletins.content import Content
from bulletins.earthquake import Earthquake
from bulletins.public_content import PublicContent
from bulletins.regions.figures import rounded_magnitude
from bulletins.regions.iotwms.figures import parameters


def magnitude_changed(last: Content | PublicContent | None, earthquake: Earthquake) -> bool:
    """Whether "(UPDATED)" is due: only if the printed figure differs."""
    if last is None or last.earthquake is None or last.source:
        return False
    return rounded_magnitude(last.earthquake.magnitude) != rounded_magnitude(earthquake.magnitude)


def updates(
    last: Content | PublicContent, content: Content | PublicContent, others: Mapping[str, bool]
) -> tuple[str, ...]:
    """The subjects of an update, which §48 asks for once a series has several earthquakes."""
    before, now = (each.earthquake and parameters(each.earthquake) for each in (last, content))
    subjects = {
        "parameters of the first event": before != now,
        "further earthquakes": last.further != content.further,
        **others,
    }
    return tuple(subject for subject, has_changed in subjects.items() if has_changed)
