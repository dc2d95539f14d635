"""Repeats a month's rows inside PostgreSQL, with new keys and later dates."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, models
from django.db.models import Max

from exercises.models import CommunicationTest

Table = type[models.Model]
Spans = dict[Table, tuple[int, int]]  # The last key before the month, and the last one in it.

APPS = {"bulletins", "common", "dissemination", "evaluation", "exercises"}
MADE_ONCE = {"ZoneVersion"}
KEPT_UNIQUE = {
    "bulletins.EventName.sequence": "sequence + later",
    "bulletins.EventName.name": "name || later",
}


@contextmanager
def repeated_monthly(times: int) -> Iterator[None]:
    """Whatever the block adds is added again for each later month. Needs a transaction."""
    before = _last_keys()
    yield
    spans = {
        table: (before[table], last) for table, last in _last_keys().items() if last > before[table]
    }
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")  # Checks no foreign keys.
        for table, (first, _) in spans.items():
            name, fields = table._meta.db_table, table._meta.concrete_fields
            columns = ", ".join(f'"{each.column}"' for each in fields)
            values = ", ".join(_copy_of(each, spans) for each in fields)
            cursor.execute(
                f"INSERT INTO {name} ({columns}) SELECT {values} "
                f"FROM generate_series(1, %s) AS later, {name} WHERE id > %s ORDER BY later, id",
                [times, first],
            )
        for statement in connection.ops.sequence_reset_sql(no_style(), list(spans)):
            cursor.execute(statement)


def _last_keys() -> dict[Table, int]:
    return {
        table: table._base_manager.aggregate(last=Max("pk", default=0))["last"]
        for table in apps.get_models(include_auto_created=True)
        if table._meta.app_label in APPS
        and table._meta.pk.column == "id"
        and table.__name__ not in MADE_ONCE
    }


def _copy_of(field: models.Field, spans: Spans) -> str:
    column = f'"{field.column}"'
    target = CommunicationTest if field.name == "subject_id" else field.related_model
    if span := spans.get(field.model if field.primary_key else target):
        first, last = span
        return f"{column} + CASE WHEN {column} > {first} THEN later * {last - first} ELSE 0 END"
    if isinstance(field, models.DateField):
        return f"{column} + later * interval '1 month'"
    if isinstance(field, models.UUIDField):
        return f"CASE WHEN {column} IS NOT NULL THEN gen_random_uuid() END"
    return KEPT_UNIQUE.get(str(field), column)
