"""Prints the cast, as JSON."""

import django

django.setup()

import msgspec  # noqa: E402
from django.core.management import call_command  # noqa: E402
from django.db import connection  # noqa: E402

from benchmarks.load.seeding import history, people, registry  # noqa: E402

call_command("migrate", verbosity=0)
with connection.cursor() as cursor:
    registry.fill()
    cursor.execute("ANALYZE")
    history.fill()
    cast = people.sign_in()
    cursor.execute("VACUUM ANALYZE")  # As ten years of autovacuum would have left it.
    cursor.execute("CHECKPOINT")
print(msgspec.json.encode(cast).decode())
