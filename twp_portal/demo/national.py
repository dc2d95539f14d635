"""Greece's own part of the demo: civil protection lists, wordings and a national schedule."""

from bulletins.forwarding import keeping
from bulletins.forwarding.reading import Entry
from contacts.access import agency_of
from contacts.models import User
from exercises.models.wave_exercises import Scenario

# The numbers are from ranges that the United Kingdom keeps for fiction.
NATIONAL = [
    Entry("Coast guard operations", {"email": ["coastguard@gr.example"], "sms": ["+447700900801"]}),
    Entry("Fire service operations", {"email": ["fire@gr.example"], "fax": ["+442079460801"]}),
    Entry("Περιφέρεια Κρήτης", {"email": ["crete@gr.example"], "sms": ["+447700900802"]}),
]
LOCAL = [
    Entry("Port of Chania", {"email": ["port@chania.example"]}),
    Entry("Municipality of Kissamos", {"sms": ["+447700900803"]}),
]
WORDINGS = [
    {
        "name": "Greek: alert",
        "subject": "Προειδοποίηση για τσουνάμι, σεισμός μεγέθους {magnitude}",
        "text": "Σεισμός μεγέθους {magnitude}: {location}, {origin}.\n"
        "Απομακρύνετε τον κόσμο από τις ακτές και τα λιμάνια.\n\n"
        "Αναμενόμενη άφιξη του πρώτου κύματος:\n{arrivals}\n\nΠηγή: {provider}, μήνυμα {number}.",
        "sms": "Τσουνάμι: σεισμός {magnitude}. Απομακρύνετε τον κόσμο από τις ακτές.",
    },
    {
        "name": "Greek: end of alert",
        "subject": "Λήξη της προειδοποίησης για τσουνάμι",
        "text": "Η προειδοποίηση έληξε ({provider}, μήνυμα {number}, {issued}).\n"
        "Οι τοπικές αρχές αποφασίζουν για την επιστροφή στις ακτές.",
    },
]
SCHEDULE = [
    (-30, "Briefing of the players", "National director", ""),
    (2, "The earthquake is felt across Crete", "Duty officer", "Open the operations room."),
    (12, "Pass the first message on", "Duty officer", "Forward it in Greek. Report the status."),
    (20, "Ports and beaches are cleared", "Coast guard", "Log who has confirmed, and when."),
    (45, "First reports of damage", "Civil protection", "List what the country cannot supply."),
    (95, "Pass the end of the alert on", "Duty officer", "Say that it is no all clear."),
    (120, "Hot debrief", "National director", ""),
]


def seed_national(focal_point: User, scenario: Scenario) -> None:
    """Call it once the country's civil protection agency is in the registry."""
    agency = agency_of(focal_point)
    national = agency.forwarding_lists.create(name="National civil protection")
    for member in keeping.joinable(national):
        keeping.add_member(national, focal_point, member)
    keeping.add(national, focal_point, NATIONAL)
    local = agency.forwarding_lists.create(name="Western Crete", is_usual=False)
    keeping.add(local, focal_point, LOCAL)
    for wording in WORDINGS:
        agency.wordings.create(**wording)
    for minutes, title, responsible, expected in SCHEDULE:
        scenario.national_entries.create(
            country_id=str(agency.country_id),
            minutes=minutes,
            title=title,
            responsible=responsible,
            expected_action=expected,
        )
