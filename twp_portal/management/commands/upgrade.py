import time
from typing import Any

from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser
from django.db import OperationalError, connection

from common.commands import PortalCommand
from contacts.accounts import device_keys

LOCK = 0x545750  # "TWP"


class Command(PortalCommand):
    help = "Wait for the database, migrate it, and check the installation. Run it at each start."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--wait", type=float, default=60, help="Seconds to wait at most.")

    def handle(self, *args: Any, wait: float, verbosity: int, **options: Any) -> None:
        _await_database(deadline=time.monotonic() + wait)
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                # Machines that start together take turns. The lock ends with the connection.
                cursor.execute("SELECT pg_advisory_lock(%s)", [LOCK])
        call_command("migrate", interactive=False, verbosity=verbosity, stdout=self.stdout)
        device_keys.reseal()
        call_command("check", deploy=True, databases=["default"], stdout=self.stdout)


def _await_database(*, deadline: float) -> None:
    while True:
        try:
            return connection.ensure_connection()
        except OperationalError as error:
            if time.monotonic() >= deadline:
                raise CommandError(f"The database does not answer: {error}") from None
            time.sleep(1)
