from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import InputError
from contacts.accounts import tokens
from contacts.models import Scope, User


class Command(BaseCommand):
    help = "Create an API token for an account and print it. It cannot be shown again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="Command line", help="What the token is for.")
        parser.add_argument(
            "--scope",
            action="append",
            choices=Scope.values,
            help="Repeat it for several. Without it, every scope that the role allows.",
        )
        parser.add_argument("--days", type=int, default=365, help="How long the token lasts.")

    def handle(self, *args: Any, username: str, name: str, days: int, **options: Any) -> None:
        owner = User.objects.filter(username=username, is_active=True).first()
        if owner is None:
            raise CommandError(f"There is no active account named “{username}”.")
        try:
            secret = tokens.create(owner, None, name=name[:80], scopes=options["scope"], days=days)
        except InputError as error:
            raise CommandError(str(error)) from None
        self.stdout.write(secret)
