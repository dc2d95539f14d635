from exercises.models import applications, assistance, national, schedules, wave_exercises
from exercises.models.communication_tests import CommunicationTest, ListedAddress, Participant
from exercises.models.feeds import CalendarFeed
from exercises.models.progress import Letter, Tick

__all__ = [
    "CalendarFeed",
    "CommunicationTest",
    "Letter",
    "ListedAddress",
    "Participant",
    "Tick",
    "applications",
    "assistance",
    "national",
    "schedules",
    "wave_exercises",
]
