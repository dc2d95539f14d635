from bulletins.models.bulletins import Bulletin
from bulletins.models.events import Event, GaugeReading, LevelOverride, Revision
from bulletins.models.matrices import MatrixChoice
from bulletins.models.statuses import WarningStatus

__all__ = [
    "Bulletin",
    "Event",
    "GaugeReading",
    "LevelOverride",
    "MatrixChoice",
    "Revision",
    "WarningStatus",
]
