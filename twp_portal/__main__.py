"""The ``twp-portal`` command."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "twp_portal.settings.base")
    execute_from_command_line(["twp-portal", *sys.argv[1:]])


if __name__ == "__main__":
    main()
