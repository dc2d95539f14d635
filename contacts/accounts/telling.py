from contacts import notices
from contacts.models import User


def tell(person: User, template: str, *, secret: str = "", **context: object) -> None:
    """Write to one person. No agency is named, so that no colleague's page can list the notice."""
    to = [notices.Addressee(person.email, language=person.mail_language)]
    notices.send(template, {"person": person, **context}, to, secret=secret)
