"""Settings, read from the environment. ``docs/configuration.md`` lists every variable."""

from importlib.metadata import distribution
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ

django_stubs_ext.monkeypatch()  # Lets Django's classes take type arguments.
env = environ.Env()

# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
PACKAGE_DIR = Path(__file__).resolve().parent.parent
ASSET_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = Path(env.str("TWP_DATA_DIR", "twp-data")).resolve()

# Site and security

PORTAL_URL = env.str("TWP_URL", "http://127.0.0.1:8000").rstrip("/")
PORTAL_MAILBOX = env.str("TWP_MAILBOX", "portal@localhost")  # Sends the portal's own notices.
DEBUG = env.bool("TWP_DEBUG", False)
DEMO = False
SECRET_KEY = env.str("TWP_SECRET_KEY", "")  # Django refuses to sign anything with an empty key.
SECRET_KEY_FALLBACKS = env.list("TWP_OLD_SECRET_KEYS", default=[])
ALLOWED_HOSTS = [urlsplit(PORTAL_URL).hostname, "localhost", "127.0.0.1"]
CSRF_TRUSTED_ORIGINS = [PORTAL_URL]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = PORTAL_URL.startswith("https:")
DATA_UPLOAD_MAX_MEMORY_SIZE = 20_000_000  # A QuakeML document with every pick is large.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # Bootstrap's icons, and the QR code of a second factor.
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    },
}

INSTALLED_APPS = [
    "twp_portal",
    "evaluation",
    "exercises",
    "bulletins",
    "bulletins.feeds",
    "dissemination",
    "dissemination.readiness",
    "contacts",
    "contacts.accounts",
    "contacts.proving",
    "common",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "simple_history",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "twp_portal.operations.requests.Observe",
    "bulletins.public.copies.ServeCopies",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "common.screening.ScreenRequests",
    "django.middleware.csrf.CsrfViewMiddleware",
    "contacts.shared_polls.ServeSharedPolls",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "common.middleware.RequireSignIn",
    "allauth.account.middleware.AccountMiddleware",
    "contacts.accounts.two_factor.RequireTwoFactorMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "common.middleware.ExplainRefusals",
]

ROOT_URLCONF = "twp_portal.urls"
WSGI_APPLICATION = "twp_portal.wsgi.application"

# Accounts

AUTH_USER_MODEL = "contacts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 12},
    },
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60
REQUIRE_TWO_FACTOR = env.bool("TWP_REQUIRE_TWO_FACTOR", True)
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("TWP_PROXIES", 0)  # How many add to X-Forwarded-For.
ACCOUNT_ADAPTER = "contacts.accounts.adapter.AccountAdapter"
ACCOUNT_FORMS = {"login": "contacts.accounts.sign_in_forms.SignInForm"}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_REAUTHENTICATION_METHODS = ["password"]
ACCOUNT_EMAIL_VERIFICATION = "none"  # The invitation has proved the mailbox.
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
# allauth's own keeps a copy of each mailbox, to which links would still go after a change.
ACCOUNT_PASSWORD_RESET_TOKEN_GENERATOR = "django.contrib.auth.tokens.PasswordResetTokenGenerator"
ACCOUNT_RATE_LIMITS = {
    # With these two, a stranger could lock anyone out. contacts.accounts.limits replaces them.
    "login": None,
    "login_failed": None,
    "guesses": "5/5m/key",
    "passwords_from_address": "30/15m/key",
    "codes_from_strangers": "20/h/key",
    "refusals_logged": "1/5m/key",
    "reset_password": "20/h/ip,5/h/key",
}
MFA_ADAPTER = "contacts.accounts.device_keys.MfaAdapter"
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "TWP Portal"
MFA_TOTP_TOLERANCE = 1  # A phone's clock may be half a minute out.
MFA_RECOVERY_CODES_SHOW_ONCE = True
# The limits, and which codes were used, must be the same on every machine and outlast Redis.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "portal_cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    },
}

# Registry

CONFIRM_EVERY_DAYS = env.int("TWP_CONFIRM_EVERY_DAYS", 183)  # How often an agency is asked.

# Sea level

SEA_LEVEL_URL = env.str("TWP_SEA_LEVEL_URL", "")  # The IOC service's service.php. Off without it.
SEA_LEVEL_SIMULATOR = ""  # A function that makes up records for exercises, by its dotted path.

# Database

DATABASES = {"default": env.db_url("DATABASE_URL", f"sqlite:///{DATA_DIR / 'portal.sqlite3'}")}
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # SQLite has no row locks. Taking the write lock at BEGIN gives the same exclusion.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    # A server that vanishes without closing its connections is given up after ten seconds.
    DATABASES["default"]["OPTIONS"] = {
        "connect_timeout": 5,
        "keepalives_idle": 5,
        "keepalives_interval": 1,
        "tcp_user_timeout": 10_000,
        **DATABASES["default"].get("OPTIONS", {}),
    }
SIMPLE_HISTORY_HISTORY_CHANGE_REASON_USE_TEXT_FIELD = True
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Channels: each is described by a URL, such as TWP_EMAIL_URL, and is off without one.

CHANNEL_NAMES = ["email", "fax", "gts", "sms", "aftn", "webhook", "mqtt"]
CHANNELS = {name: url for name in CHANNEL_NAMES if (url := env.str(f"TWP_{name.upper()}_URL", ""))}

CAP_SIGNING_KEY = env.str("TWP_CAP_SIGNING_KEY", "")  # A PEM file with key and certificate.

# Celery only wakes workers: the database holds the queue, so a lost task loses nothing.

LEASE_SECONDS = env.int("TWP_LEASE_SECONDS", 10)  # How long a dead worker's claims stand.
CELERY_BROKER_URL = env.str("REDIS_URL", "memory://localhost/")
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"polling_interval": 0.01}
    if CELERY_BROKER_URL.startswith("memory:")
    else {"socket_timeout": 2, "socket_connect_timeout": 0.5}
)
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_QUEUES: dict[str, dict[str, str]] = {
    name: {}
    for name in ["celery", "reports", "scenarios", "sea-level", "feeds", "waves", *CHANNEL_NAMES]
}
CELERY_TASK_ROUTES = {
    "bulletins.tasks.simulate_waves": {"queue": "waves"},
    "bulletins.tasks.watch_gauges": {"queue": "sea-level"},
    "bulletins.tasks.prune_samples": {"queue": "sea-level"},
    "evaluation.tasks.render_reports": {"queue": "reports"},
    "exercises.tasks.build_packages": {"queue": "reports"},
    "exercises.tasks.play_scenarios": {"queue": "scenarios"},
    "bulletins.feeds.tasks.*": {"queue": "feeds"},
}
# A channel occupies at most one thread for long, so none waits for another.
CELERY_WORKER_POOL = "threads"
CELERY_WORKER_CONCURRENCY = 2 * len(CELERY_TASK_QUEUES)
CELERY_WORKER_PREFETCH_MULTIPLIER = 0
# Two schedulers would fire twice, so every job here is idempotent.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # It keeps no file, which a crash could damage.
CELERY_BEAT_SCHEDULE = {
    "heartbeat": {"task": "twp_portal.tasks.send_heartbeat", "schedule": 30},
    "waves": {"task": "bulletins.tasks.simulate_waves", "schedule": 15},
    "sea-level": {"task": "bulletins.tasks.watch_gauges", "schedule": 5},
    "old-samples": {"task": "bulletins.tasks.prune_samples", "schedule": 3600},
    "national-statuses": {"task": "bulletins.tasks.announce_statuses", "schedule": 5},
    "feeds": {"task": "bulletins.feeds.tasks.poll_due", "schedule": 5},
    "alarm-pages": {"task": "bulletins.feeds.tasks.page_due", "schedule": 10},
    "deadlines": {"task": "bulletins.feeds.tasks.watch_deadlines", "schedule": 30},
    "entered-events": {"task": "bulletins.feeds.tasks.join_entered_events", "schedule": 10},
    "old-solutions": {"task": "bulletins.feeds.tasks.forget_old", "schedule": 3600},
    "reports": {"task": "evaluation.tasks.render_reports", "schedule": 30},
    "questionnaires": {"task": "evaluation.tasks.send_questionnaire_letters", "schedule": 300},
    "communication-tests": {"task": "exercises.tasks.run_due", "schedule": 30},
    "scenarios": {
        "task": "exercises.tasks.play_scenarios",
        "schedule": 1,
        "options": {"expires": 5},
    },
    "scenario-packages": {"task": "exercises.tasks.build_packages", "schedule": 30},
    "wave-reminders": {"task": "exercises.tasks.send_wave_reminders", "schedule": 3600},
    "wave-evaluation": {"task": "evaluation.wave_evaluation.tasks.follow_up", "schedule": 300},
    "service-watch": {"task": "evaluation.tasks.keep_watch", "schedule": 60},
    "post-event": {"task": "evaluation.tasks.propose_assessments", "schedule": 300},
    "new-addresses": {"task": "contacts.proving.tasks.ask_new_addresses", "schedule": 300},
    "agency-details": {"task": "contacts.proving.tasks.ask_agencies", "schedule": 3600},
    "failed-addresses": {"task": "dissemination.readiness.tasks.tell_of_failures", "schedule": 300},
    "account-reminders": {"task": "contacts.accounts.tasks.send_reminders", "schedule": 3600},
}

# Pages

TEMPLATES = [
    {
        "BACKEND": "common.page_language.Templates",
        "NAME": "django",
        "DIRS": [ASSET_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "twp_portal.context_processors.site",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "common.templatetags.capture",
                "common.templatetags.text",
                "common.templatetags.utc",
                "contacts.templatetags.countries",
                "crispy_forms.templatetags.crispy_forms_filters",
            ],
        },
    },
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
MESSAGE_STORAGE = "common.page_language.Messages"
MESSAGE_TAGS = {40: "danger"}  # Bootstrap's name for messages.ERROR.
STATIC_URL = "static/"
# django-leaflet only supplies Leaflet's files. As an installed app it would need GDAL.
STATICFILES_DIRS = [
    ASSET_DIR / "static",
    str(distribution("django-leaflet").locate_file("leaflet/static")),
]
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("fr", "Français")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_COOKIE_HTTPONLY = True
LANGUAGE_COOKIE_SAMESITE = "Lax"
LANGUAGE_COOKIE_SECURE = SESSION_COOKIE_SECURE
LOCALE_PATHS = [PACKAGE_DIR / "locale" / "pages", PACKAGE_DIR / "locale" / "code"]
FORMAT_MODULE_PATH = "twp_portal.formats"
TIME_ZONE = "UTC"
USE_TZ = True

# REST

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["contacts.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["contacts.access.FollowsRule"],
    "DEFAULT_PARSER_CLASSES": [
        "common.api.parsing.JsonParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "common.api.paging.Pagination",
    "DEFAULT_SCHEMA_CLASS": "common.api.schema.Schema",
    "EXCEPTION_HANDLER": "common.api.refusals.explain",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "TWP Portal",
    "DESCRIPTION": "Events, bulletins, deliveries and national warning status. Times are UTC.",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "ENUM_NAME_OVERRIDES": {
        "KindEnum": "bulletins.content.Kind",
        "BulletinStateEnum": "bulletins.models.Bulletin.State",
        "RequestStateEnum": "contacts.models.ChangeRequest.State",
        "FunctionEnum": "contacts.models.Function",
        "OfficialChannelEnum": "contacts.models.OfficialChannel",
        "ReportStateEnum": "evaluation.models.ReportVersion.State",
        "LevelEnum": "bulletins.levels.Level",
        "ModeEnum": "common.modes.Mode",
        "RealOrExerciseEnum": ["live", "exercise"],
        "DeliveryStateEnum": "dissemination.models.State",
    },
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    # Deep links are links inside buttons, which a screen reader cannot tell apart.
    "SWAGGER_UI_SETTINGS": {"deepLinking": False, "validatorUrl": None},
}

# Monitoring

METRICS_TOKEN = env.str("TWP_METRICS_TOKEN", "")  # /metrics is off without it.
HEARTBEAT_URL = env.str("TWP_HEARTBEAT_URL", "")
ALIVE_FILE = env.str("TWP_ALIVE_FILE", "")  # See common.liveness.
LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "line": {"()": "twp_portal.operations.logs.Lines"},
        "json": {"()": "twp_portal.operations.logs.Json"},
    },
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": env.str("TWP_LOG_FORMAT", "line")}
    },
    "root": {"handlers": ["stderr"], "level": env.str("TWP_LOG_LEVEL", "WARNING")},
    "loggers": {
        "django": {"handlers": []},  # Its own would write each record again, unredacted.
        # These tell of every periodic task, request, connection and font.
        **{
            name: {"level": "WARNING"}
            for name in (
                "celery.app.trace",
                "celery.beat",
                "celery.worker.strategy",
                "fontTools",
                "httpx",
                "paramiko",
                "weasyprint",
            )
        },
    },
}
