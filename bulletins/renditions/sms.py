from bulletins.regions.neam import sms
from bulletins.renditions.edition import Edition


def parts(edition: Edition) -> list[str]:
    withdrawn = []
    if number := edition.content.retracts:
        rows = edition.bulletin.event.bulletins.filter(number__gte=number)
        withdrawn = [time for time in rows.values_list("issued_at", flat=True) if time]
    return sms.render(edition.content, issued_at=edition.issued_at, withdrawn=withdrawn)
