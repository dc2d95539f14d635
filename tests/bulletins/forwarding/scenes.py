from bulletins.forwarding import keeping, sending
from bulletins.forwarding.reading import Entry


def coast_list(user):
    listed = user.agency.forwarding_lists.create(name="Coast")
    entries = [
        Entry("Harbour", {"email": ["harbour@coast.example"], "sms": ["+447700900001"]}),
        Entry("Fire service", {"email": ["fire@coast.example"]}),
    ]
    keeping.add(listed, user, entries)
    return listed


def pass_on(bulletin, user, **options):
    options.setdefault("lists", user.agency.forwarding_lists.all())
    return sending.forward(bulletin, user, confirm=bulletin.event.mode, **options)[0]
