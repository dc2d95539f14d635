"""Exchange bulletins are fetched, not sent, so a visit is the evidence that one arrived."""

from collections.abc import Iterable

from bulletins.models import Bulletin
from bulletins.models.arrangements import Visit
from contacts.models import User


def record(bulletins: Iterable[Bulletin], user: User, way: Visit.Way = Visit.Way.PAGE) -> None:
    """Note that the user was shown these. Only an agency's first visit to each is kept."""
    if user.agency_id is None or user.is_secretariat:
        return
    visits = [
        Visit(bulletin=bulletin, agency_id=user.agency_id, user=user, way=way)
        for bulletin in bulletins
        if bulletin.number
        and bulletin.event.traits.is_restricted
        and bulletin.event.provider.agency_id != user.agency_id
    ]
    Visit.objects.bulk_create(visits, ignore_conflicts=True)
