"""Times the pages that read the ledger for readiness, with ten years of it, on SQLite.

    python -m benchmarks.readiness

The exit status is 1 if a page takes longer than the target.
"""

import os
import sys
import tempfile
import time
from datetime import timedelta
from statistics import median

import django

DAYS, EVERY_DAYS = 3650, 3  # A message to every address of the demo's registry.
LONGEST = 0.5

# One address in twenty has always failed. The ORM would take minutes over this many rows.
FILL = """
    INSERT INTO dissemination_delivery (
        reference, message_id, agency_id, channel, address, rank, priority, attempts, problem,
        queued_at, due_at, sent_at, state
    )
    SELECT lower(hex(randomblob(16))), m.id, a.agency_id, a.channel, a.value, a.rank, 0, 1, '',
        m.created_at, m.created_at, m.created_at, iif(a.id % 20, 'sent', 'failed')
    FROM dissemination_message m CROSS JOIN contacts_address a WHERE a.channel != 'voice'
"""


def fill_ledger() -> int:
    from django.db import connection
    from django.utils import timezone

    from dissemination.models import Delivery, Message

    Message.objects.bulk_create(
        Message(sender_details={}, renditions={}, created_at=timezone.now() - timedelta(days=ago))
        for ago in range(DAYS, 0, -EVERY_DAYS)
    )
    with connection.cursor() as cursor:
        cursor.execute(FILL)
    return Delivery.objects.count()


def measure() -> list[float]:
    from django.core.management import call_command
    from django.db import transaction
    from django.test import Client

    from contacts.models import Address, User
    from twp_portal.demo import seed

    call_command("migrate", verbosity=0)
    with transaction.atomic():
        seed.fill()
        Address.objects.update(confirmed_at=None)
        print(f"{fill_ledger():,} deliveries")
    failing = Address.objects.exclude(channel="voice").filter(pk__in=range(20, 200, 20))[0]
    medians = []
    for name, username, url in [
        ("Agency page, with a failing address", "secretariat", failing.agency.get_absolute_url()),
        ("Readiness page", "secretariat", "/readiness/"),
        ("Secretariat's home page", "secretariat", "/to-do/"),
        ("Focal point's home page", "focal_point", "/to-do/"),
    ]:
        client = Client(headers={"host": "localhost"})
        client.force_login(User.objects.get(username=username))
        seconds = []
        for _ in range(7):
            started = time.perf_counter()
            if (status := client.get(url).status_code) != 200:
                sys.exit(f"{url} answered {status}.")
            seconds.append(time.perf_counter() - started)
        medians.append(median(seconds))
        print(f"{name}: {medians[-1] * 1000:.0f} ms")
    return medians


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="twp_portal.settings.demo",
            DATABASE_URL=f"sqlite:///{folder}/portal.sqlite3",
            TWP_SECRET_KEY="only-for-a-benchmark",
        )
        django.setup()
        sys.exit(max(measure()) > LONGEST)
