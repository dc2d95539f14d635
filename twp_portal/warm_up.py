"""Load at start what the first earthquake would otherwise wait for."""

import gc
import logging

from django.template.loader import get_template
from django.urls import reverse

logger = logging.getLogger(__name__)

YOUNG_OBJECTS = 20_000  # With Python's 700, a long page spends a fifth of its time on collections.


def warm_up() -> None:
    reverse("home")  # Imports every view.
    get_template("bulletins/workbench.html")
    from bulletins.regions import services
    from dissemination.tasks import call_workers

    call_workers(["celery"])  # Celery sets itself up on its first task.
    try:
        services.warm_up()
    except Exception:
        logger.exception("Geography could not be loaded. Bulletins may lack arrival times.")
    gc.freeze()  # What is loaded stays, so no request need wait while it is searched for garbage.
    gc.set_threshold(YOUNG_OBJECTS)
