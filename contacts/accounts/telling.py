from contacts import notices
from contacts.models import User


def tell(person: User, template: str, **context: object) -> None:
    """Write to one person. No agency is named, so that no colleague's page can list the notice."""
    notices.send(template, {"person": person, **context}, [notices.Addressee(person.email)])
