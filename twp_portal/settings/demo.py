"""The demo's settings. ``twp_portal.demo.launch`` fills in the environment that they read."""

from twp_portal.settings.base import *  # noqa: F403

DEMO = True
ROOT_URLCONF = "twp_portal.demo.urls"
ACCOUNT_REAUTHENTICATION_TIMEOUT = 24 * 60 * 60  # Who came by the front page has no password.
SEA_LEVEL_SIMULATOR = "twp_portal.demo.sea_level.simulate"
REQUIRE_TWO_FACTOR = False
PORTAL_MAILBOX = "portal@example.org"
