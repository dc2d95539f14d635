"""SQLite and the memory broker, or whatever DATABASE_URL and REDIS_URL name."""

import os
import tempfile

from twp_portal.settings.base import *  # noqa: F403
from twp_portal.settings.base import CELERY_BROKER_TRANSPORT_OPTIONS, DATABASES

SECRET_KEY = "only-for-tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client indexes all static files.
REQUIRE_TWO_FACTOR = False
PORTAL_MAILBOX = "portal@example.org"
CHANNELS = {}  # Tests start their own receivers, whatever the shell has set.

# Runs, and the processes of one run, keep out of each other's way.
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, because threads cannot wait for each other's locks on a database in memory.
    _name = f"{tempfile.gettempdir()}/twp-portal-test-{os.getpid()}.sqlite3"
    DATABASES["default"] |= {"NAME": ":memory:", "TEST": {"NAME": _name}}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    DATABASES["default"]["TEST"] = {"NAME": f"twp_portal_test_{os.getpid()}"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
CELERY_BROKER_TRANSPORT_OPTIONS["global_keyprefix"] = f"twp-portal-test-{os.getpid()}:"
