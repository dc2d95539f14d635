"""What the form starts from: the country's last application, or else the registry."""

from contacts.models import Agency, ContactPerson, Country, Function, User
from exercises.applications import participants
from exercises.applications.applying import Entry
from exercises.models.applications import Application, Contact
from exercises.models.wave_exercises import WaveExercise

Role = Contact.Role


def latest(exercise: WaveExercise, country: Country) -> Application | None:
    """The amendment under review, else the one in force, else the last that there was."""
    own = exercise.applications.filter(country=country)
    return own.undecided().first() or own.accepted().first() or own.order_by("pk").last()


def starting_point(exercise: WaveExercise, country: Country, user: User) -> Entry:
    if earlier := latest(exercise, country):
        return Entry(
            choices=list(earlier.choices.all()),
            contacts=list(earlier.contacts.all()),
            points=list(earlier.points.all()),
            notifies_public=earlier.notifies_public,
            objectives=earlier.objectives,
        )
    national = participants.national_agencies(exercise.region).filter(country=country)
    contact = national.order_by("-is_tnc", "pk").first()
    responders = country.agencies.filter(is_civil_protection=True)
    contacts = [
        *([_national_contact(contact, user)] if contact else []),
        *(Contact(role=Role.CIVIL_PROTECTION, agency=each) for each in responders),
    ]
    return Entry(choices=[], contacts=contacts)


def _national_contact(agency: Agency, user: User) -> Contact:
    """By default the Tsunami National Contact (§6.3), as far as this user may see the details."""
    contact = Contact(role=Role.NATIONAL_CONTACT, agency=agency)
    if not Agency.objects.detailed_for(user).filter(pk=agency.pk).exists():
        return contact
    people = ContactPerson.objects.filter(agency=agency)
    if person := people.filter(function=Function.TNC).first() or people.first():
        for field in ("name", "email", "telephone", "mobile", "fax"):
            setattr(contact, field, getattr(person, field))
    elif user.agency == agency:
        contact.name, contact.email = user.get_full_name(), user.email
    return contact
