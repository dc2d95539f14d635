"""What ``check --deploy`` asks beyond Django's own."""

from collections.abc import Sequence
from typing import Any

from django.core.checks import CheckMessage, Error, Tags, register
from django.db import connection

from contacts.models import Provider


@register(Tags.database, deploy=True)
def holds_no_demo(databases: Sequence[str] | None = None, **kwargs: Any) -> list[CheckMessage]:
    from twp_portal.demo import seed

    is_migrated = databases and Provider._meta.db_table in connection.introspection.table_names()
    if is_migrated and seed.is_demo():
        problem = "This database was filled by the demo, whose passwords are kept in the clear."
        return [Error(problem, hint="Start with an empty database.", id="twp_portal.E001")]
    return []
