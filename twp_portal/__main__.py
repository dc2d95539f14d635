"""The ``twp-portal`` command."""

import os
import sys
from importlib import import_module

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "twp_portal.settings.base")
    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except ImproperlyConfigured as error:
        sys.exit(str(error))  # Django would answer "Unknown command", or with a traceback.
    execute_from_command_line(["twp-portal", *sys.argv[1:]])


if __name__ == "__main__":
    main()
