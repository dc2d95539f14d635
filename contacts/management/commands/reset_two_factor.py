from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import RuleError
from contacts.accounts import two_factor
from contacts.models import User


class Command(BaseCommand):
    help = "Forget an account's lost authenticator app, when no manager can do it in the portal."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        person = User.objects.filter(username=username).first()
        if person is None:
            raise CommandError(f"There is no account named “{username}”.")
        try:
            two_factor.reset(person, None)
        except RuleError as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"{username} can sign in with the password and set up another app.")
