from bulletins.regions.neam import sms
from bulletins.renditions.edition import Edition


def parts(edition: Edition) -> list[str]:
    return sms.render(edition.content, number=edition.number, issued_at=edition.issued_at)
