"""Earthquakes to try the portal with. The real ones carry figures from the USGS catalogue."""

from dataclasses import dataclass
from datetime import time, timedelta
from importlib.resources import files


@dataclass(frozen=True)
class Recording:
    """What a gauge showed on the day."""

    gauge: str
    country_name: str
    latitude: float
    longitude: float
    clock: time  # UTC
    amplitude_m: float
    period_min: float | None


@dataclass(frozen=True)
class Example:
    slug: str
    title: str
    description: str
    filename: str
    region: str = "neamtws"
    age: timedelta = timedelta(minutes=20)  # Long enough for the nearest gauge to show a wave.
    recordings: tuple[Recording, ...] = ()
    forecast_filename: str = ""  # Made-up figures for some Coastal Forecast Zones.

    def read(self) -> bytes:
        return files(__name__).joinpath(self.filename).read_bytes()

    def read_forecast(self) -> bytes:
        return files(__name__).joinpath(self.forecast_filename).read_bytes()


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
    Example(
        "sumatra-2012",
        "Sumatra 2012, M8.6",
        "Far off Aceh, with a small tsunami. It opens five hours on, with a made-up forecast "
        "and the real gauge readings to hand, so you can play it to the final bulletin.",
        "sumatra-2012.fdsn.txt",
        region="iotwms",
        # Every recording lies in the past, and the forecast's last threat passes in five minutes.
        age=timedelta(hours=5),
        forecast_filename="sumatra-2012.zones.csv",
        # Meulaboh as BMKG told the press, and the rest from the Pacific centre's seventh bulletin.
        recordings=(
            Recording("Meulaboh", "Indonesia", 4.1, 96.1, time(10, 4), 0.8, None),
            Recording("Enggano", "Indonesia", -5.3, 102.3, time(11, 4), 0.12, 4),
            Recording("Trincomalee", "Sri Lanka", 8.6, 81.2, time(11, 29), 0.06, 16),
            Recording("Ko Taphao Noi", "Thailand", 7.8, 98.4, time(11, 43), 0.05, 6),
            Recording("Padang", "Indonesia", -1.0, 100.4, time(12, 8), 0.09, 34),
            Recording("Malé", "Maldives", 4.2, 73.5, time(12, 23), 0.19, 6),
            Recording("Hanimaadhoo", "Maldives", 6.8, 73.2, time(12, 35), 0.25, 6),
        ),
    ),
)


def for_region(region: str) -> list[Example]:
    return [example for example in EXAMPLES if example.region == region]
