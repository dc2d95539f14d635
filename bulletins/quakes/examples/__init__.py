"""Earthquakes to try the portal with. The real ones carry figures from the USGS catalogue."""

from dataclasses import dataclass
from importlib.resources import files


@dataclass(frozen=True)
class Example:
    slug: str
    title: str
    description: str
    filename: str

    def read(self) -> bytes:
        return files(__name__).joinpath(self.filename).read_bytes()


EXAMPLES = (
    Example(
        "samos-2020",
        "Samos 2020, M7.0",
        "In the eastern Aegean. Its tsunami flooded Vathy and Sığacık.",
        "samos-2020.quakeml.xml",
    ),
    Example(
        "kos-2017",
        "Kos 2017, M6.6",
        "A shallow earthquake between Kos and Bodrum, at night.",
        "kos-2017.geojson",
    ),
    Example(
        "crete-2020",
        "Crete 2020, M6.5",
        "South of Crete, with a magnitude on the edge between two rows of the decision matrix.",
        "crete-2020.fdsn.txt",
    ),
    Example(
        "alboran-2016",
        "Alboran Sea 2016, M6.3",
        "Between Morocco and Spain, in the western Mediterranean.",
        "alboran-2016.sc3ml",
    ),
    Example(
        "jan-mayen-2018",
        "Jan Mayen 2018, M6.7",
        "North of Iceland, where the matrix for the Atlantic applies.",
        "jan-mayen-2018.emsc.json",
    ),
    Example(
        "elazig-2020",
        "Elazığ 2020, M6.7",
        "In eastern Turkey, too far inland for any tsunami message.",
        "elazig-2020.csv",
    ),
    Example(
        "lisbon-scenario",
        "Scenario: like Lisbon 1755, M8.5",
        "Not a real event. The earthquake of the Users Guide's sample messages, off Portugal.",
        "lisbon-scenario.json",
    ),
)
