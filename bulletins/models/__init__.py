from bulletins.models import (
    arrangements,
    forwarding,
    products,
    profiles,
    publishing,
    sources,
    zones,
)
from bulletins.models.bulletins import Bulletin
from bulletins.models.events import Event, GaugeReading, LevelOverride, Revision
from bulletins.models.feeds import Alarm, Feed, Solution, Track, WatchProcedure
from bulletins.models.incoming import MessagePlacement, ReceivedMessage, ReceivedOriginal
from bulletins.models.matrices import MatrixChoice
from bulletins.models.sea_level import EventGauge, ObservedArrival, Sample, SeaWatch, Station
from bulletins.models.statuses import WarningStatus
from bulletins.models.waves import Bathymetry, WaveForecast, WaveRun

__all__ = [
    "Alarm",
    "Bathymetry",
    "Bulletin",
    "Event",
    "EventGauge",
    "Feed",
    "GaugeReading",
    "LevelOverride",
    "MatrixChoice",
    "MessagePlacement",
    "ObservedArrival",
    "ReceivedMessage",
    "ReceivedOriginal",
    "Revision",
    "Sample",
    "SeaWatch",
    "Solution",
    "Station",
    "Track",
    "WarningStatus",
    "WatchProcedure",
    "WaveForecast",
    "WaveRun",
    "arrangements",
    "forwarding",
    "products",
    "profiles",
    "publishing",
    "sources",
    "zones",
]
