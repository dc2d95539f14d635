from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from contacts.models import ApiToken, User


class Command(BaseCommand):
    help = "Create an API token for an account and print it. It cannot be shown again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="Command line", help="What the token is for.")

    def handle(self, *args: Any, username: str, name: str, **options: Any) -> None:
        user = User.objects.filter(username=username, is_active=True).first()
        if user is None:
            raise CommandError(f"There is no active account named “{username}”.")
        self.stdout.write(ApiToken.objects.grant(user, name[:80]))
