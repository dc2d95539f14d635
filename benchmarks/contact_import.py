"""Times the import of 5,000 addresses, with their history, into a database made for the run.

    python benchmarks/contact_import.py

SQLite, or a test database on the server that DATABASE_URL names. Every agency is new and follows
its country's subscription. The exit status is 1 if a preview and its import take 5 s together.
"""

import os
import sys
import tempfile
import time
from itertools import product

import django

AGENCIES = 1000
TARGET_SECONDS = 5
COUNTRIES = ["CY", "DE", "DK", "EG", "ES", "FR", "GB", "GR", "HR", "IE", "IT", "MT", "PT", "TR"]
HEADERS = [
    ["Country", "Institute", "Contact", "Fax", "", "E-mail", "", "Voice"],
    ["", "", "Name", "Primary", "Alternate", "Primary", "Alternate", "Primary"],
]
COLUMNS = [("fax", 1), ("fax", 2), ("email", 1), ("email", 2), ("voice", 1)]


def rows(layout, *, swapped):
    """Five addresses for each agency. ``swapped`` exchanges primaries and alternates."""
    yield from (
        HEADERS if layout == "table1" else [["country", "agency", "channel", "address", "rank"]]
    )
    for n in range(AGENCIES):
        agency = [COUNTRIES[n % len(COUNTRIES)], f"AGENCY{n}"]
        faxes = [f"+44 20 7946 0{n:03}", f"+44 113 496 0{n:03}"]
        mailboxes = [f"duty@a{n}.example.org", f"standby@a{n}.example.org"]
        step = -1 if swapped else 1
        addresses = [*faxes[::step], *mailboxes[::step], f"+44 161 496 0{n:03}"]
        if layout == "table1":
            yield [*agency, "Duty officer", *addresses]
        else:
            for (channel, rank), address in zip(COLUMNS, addresses, strict=True):
                yield [*agency, channel, address, rank]


def seed():
    from contacts.models import Agency, Country, Provider, Role, Subscription, User

    centre = Agency.objects.create(acronym="TSP", name="Provider")
    provider = Provider.objects.create(agency=centre, region="neamtws")
    User.objects.create(username="op", email="op@example.org", agency=centre, role=Role.OPERATOR)
    for code in COUNTRIES:
        country = Country.objects.create(code=code, name=code)
        agency = Agency.objects.create(country=country, acronym="NTWC", name="Warning centre")
        Subscription.objects.create(agency=agency, provider=provider)
    ioc = Agency.objects.create(acronym="IOC", name="Secretariat")
    return User.objects.create(username="secretariat", agency=ioc, role=Role.SECRETARIAT)


def measure(layout, file_format):
    from common.tables.writing import Sheet, write_tables
    from contacts.contact_lists import importing
    from contacts.models import Address

    user = seed()
    for case, swapped, history in [("new", False, 5000), ("reranked", True, 9000)]:
        data = write_tables([Sheet("List", list(rows(layout, swapped=swapped)))], file_format)
        start, used = time.perf_counter(), sum(os.times()[:4])
        fingerprint = importing.preview(data, user).fingerprint
        previewed = time.perf_counter()
        importing.confirm(data, user, file_name="list", fingerprint=fingerprint)
        end, used = time.perf_counter(), sum(os.times()[:4]) - used
        assert (Address.objects.count(), Address.history.count()) == (5000, history)
        print(
            f"{layout:7}{file_format:5}{case:9} preview {previewed - start:.2f} s, "
            f"import {end - previewed:.2f} s, together {end - start:.2f} s "
            f"(processor time {used:.2f} s)"
        )
        yield end - start


def main(folder):
    os.environ.update(
        DJANGO_SETTINGS_MODULE="twp_portal.settings.base",
        TWP_SECRET_KEY="only-for-this-benchmark",
        TWP_DATA_DIR=folder,
    )
    django.setup()
    from django.db import connection

    from common.tables.writing import Format

    if connection.vendor == "sqlite":  # On disk, as in use.
        connection.settings_dict["TEST"]["NAME"] = f"{folder}/benchmark.sqlite3"
    name, times = connection.settings_dict["NAME"], []
    for layout, file_format in product(("table1", "plain"), Format):
        connection.creation.create_test_db(verbosity=0, serialize=False)
        try:
            times += measure(layout, file_format)
        finally:
            connection.creation.destroy_test_db(name, verbosity=0)
    print(f"Slowest: {max(times):.2f} s. Target: under {TARGET_SECONDS} s.")
    return int(max(times) >= TARGET_SECONDS)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(scratch))
