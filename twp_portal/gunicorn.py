"""The web server: ``gunicorn --config python:twp_portal.gunicorn``."""

import os
import shutil
import tempfile
from pathlib import Path

import environ
from gunicorn.glogging import Logger

_env = environ.Env()

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "twp_portal.settings.production")

wsgi_app = "twp_portal.wsgi:application"
bind = _env.str("TWP_LISTEN", "127.0.0.1:8000")
# Each process holds the geography, so that whichever gets the earthquake is ready for it.
workers = _env.int("TWP_WEB_PROCESSES", 2)
threads = _env.int("TWP_WEB_THREADS", 8)
timeout = 120  # The first start of a release compiles the solver.
keepalive = 180  # Longer than the proxy's, or it would send on connections that are closing.
control_socket_disable = True
logconfig_dict = {
    "formatters": {
        "portal": {
            "()": "twp_portal.operations.logs."
            + ("Lines" if _env.str("TWP_LOG_FORMAT", "json") == "line" else "Json")
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "portal"}},
    "root": {"handlers": ["stderr"], "level": "INFO"},
    "loggers": {"gunicorn.error": {"propagate": True}},
}


class WithoutAccessLog(Logger):  # type: ignore[misc]
    """It would have paths, with their secrets. The portal logs routes instead."""

    def access(self, *arguments: object) -> None:
        pass


logger_class = WithoutAccessLog

# Where the processes pool their request metrics. It must be set before they load the library.
_metrics = Path(tempfile.gettempdir(), f"twp-portal-metrics-{os.getpid()}")
os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(_metrics)


def on_starting(server: object) -> None:
    on_exit(server)
    _metrics.mkdir(mode=0o700)


def on_exit(server: object) -> None:
    shutil.rmtree(_metrics, ignore_errors=True)
