import os
import sys
from getpass import getpass
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import CommandParser

from common.commands import PortalCommand
from common.errors import InputError
from contacts.models import Country, Region
from twp_portal.operations import first_run

PASSWORD_VARIABLE = "TWP_ADMIN_PASSWORD"
QUESTIONS = {
    "username": "The administrator's user name",
    "email": "The administrator's e-mail address",
    "region": f"The provider's region ({' or '.join(Region.values)})",
    "acronym": "The provider's acronym",
    "name": "The provider's full name",
    "country": "The provider's country",
    "sender": "The e-mail address from which bulletins are sent",
}


class Command(PortalCommand):
    help = (
        "Create the administrator, the region's countries and the first provider. It asks for "
        f"whatever is not given. A script gives the password in {PASSWORD_VARIABLE}."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        for name, question in QUESTIONS.items():
            parser.add_argument(f"--{name}", help=f"{question}.")

    def handle(self, *args: Any, **options: Any) -> None:
        first_run.check_is_empty()
        given = {name: (options[name] or _ask(name)).strip() for name in QUESTIONS}
        password = os.environ.get(PASSWORD_VARIABLE) or _ask_for_password()
        try:
            provider = first_run.set_up(first_run.Answers(password=password, **given))
        except ValidationError as error:
            raise InputError(f"Nothing was created. {_in_words(error)}") from None
        self.stdout.write(
            f"Created {given['username']}, {Country.objects.count()} countries and {provider}.\n"
            f"Sign in at {settings.PORTAL_URL}/. Under Registry, import the contact list, then "
            f"open {provider} and invite its watch operators."
        )


def _ask(name: str) -> str:
    if not sys.stdin.isatty():
        raise InputError(f"Give --{name}. {QUESTIONS[name]} is needed.")
    while not (answer := input(f"{QUESTIONS[name]}: ").strip()):
        pass
    return answer


def _ask_for_password() -> str:
    if not sys.stdin.isatty():
        raise InputError(f"Set {PASSWORD_VARIABLE} to the administrator's password.")
    while (password := getpass("The administrator's password: ")) != getpass("Once more: "):
        print("The two differ.", file=sys.stderr)
    return password


def _in_words(error: ValidationError) -> str:
    if not hasattr(error, "error_dict"):
        return " ".join(error.messages)
    return " ".join(
        f"{field.replace('_', ' ').capitalize()}: {' '.join(problems)}"
        for field, problems in error.message_dict.items()
    )
