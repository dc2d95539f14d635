from django.db import connection
from django.dispatch import Signal

from bulletins import signals
from contacts.models import Country


def ask(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchone()[0]


def test_a_slow_listener_is_cut_off_where_it_could_wait_for_another_writer(db, caplog):
    """On SQLite the issuer is the only writer, so a listener has nobody to wait for."""
    can_wait = connection.vendor == "postgresql"
    signal, limits = Signal(), []
    usual = ask("SHOW statement_timeout") if can_wait else None

    def listener(**_):
        Country.objects.create(code="XX", name="The listener's")
        if can_wait:
            limits.append(ask("SHOW statement_timeout"))
            ask("SELECT pg_sleep(20)")

    signal.connect(listener)
    Country.objects.create(code="YY", name="The issuer's")

    signals.announce(signal)

    kept = set(Country.objects.filter(code__in=["XX", "YY"]).values_list("code", flat=True))
    if can_wait:
        assert (kept, limits, ask("SHOW statement_timeout")) == ({"YY"}, ["250ms"], usual)
        assert caplog.records[-1].exc_info[1].__cause__.pgcode == "57014"  # Query cancelled.
    else:
        assert (kept, caplog.records) == ({"XX", "YY"}, [])
