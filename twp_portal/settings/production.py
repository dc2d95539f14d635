"""A centre's settings. They refuse to load with anything that is only good enough for a trial."""

import os

from django.core.exceptions import ImproperlyConfigured

from twp_portal.settings.base import *  # noqa: F403
from twp_portal.settings.base import LOGGING, env
from twp_portal.settings.requirements import unmet

if problems := unmet(os.environ):
    raise ImproperlyConfigured("\n".join(["The portal cannot start.", *problems]))

DEBUG = False

# A proxy ends TLS, and says so in a header that it must never take from the client.
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
SECURE_SSL_REDIRECT = True
SECURE_REDIRECT_EXEMPT = [r"^healthz", r"^metrics$"]  # Monitors may ask the web process itself.
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("TWP_PROXIES", 1)

LOGGING["handlers"]["stderr"]["formatter"] = env.str("TWP_LOG_FORMAT", "json")
LOGGING["root"]["level"] = env.str("TWP_LOG_LEVEL", "INFO")
