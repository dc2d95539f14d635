"""Times a test's report, from the database to the stored PDF, for 40, 220 and 400 agencies.

    python -m benchmarks.report [--agencies N] [--pdf FILE]

Each size runs in a process and a database of its own: SQLite, or a test database on the server
that DATABASE_URL names. The test is simulated and nothing is sent. Each agency has about four
addresses, and there are two earlier tests to compare with. The exit status is 1 if 40 agencies
take 10 s, or if 400 take over ten times their processor time or memory.
"""

import argparse
import csv
import io
import multiprocessing
import os
import random
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

import django
import pycountry
import pypdf
import time_machine

from benchmarks.memory import peak_megabytes

SIZES = (40, 220, 400)
TARGET_SECONDS = 10
TS0 = datetime(2026, 5, 19, 8, 30, tzinfo=UTC)
AGENCIES = Path(__file__).parents[1] / "twp_portal/demo/data/agencies.csv"
chance = random.Random(2012)


def seconds(typical, spread=1.0):
    return timedelta(seconds=round(typical * chance.lognormvariate(0, spread)))


def seed(size):
    from contacts.country_names import country_name
    from contacts.models import Agency, Country, Provider, Role, User

    centre = Agency.objects.create(acronym="TSP", name="Example Tsunami Service Provider")
    provider = Provider.objects.create(
        agency=centre,
        region="neamtws",
        bulletin_name="NEAM EXAMPLE TSUNAMI WATCH PROVIDER",
        sender_email="bulletins@tsp.example",
        reply_email="watch@tsp.example",
        fax_number="+442079460000",
        gts_centre="ZZZZ",
    )
    with AGENCIES.open(encoding="utf-8") as file:
        codes = sorted({row["country"] for row in csv.DictReader(file)} - {"", "AU", "LK"})
    # The Manual limits a state's addresses. So that none is left out, agencies beyond the first
    # 40 each get a country of their own, and are international once the countries run out.
    elsewhere = sorted({each.alpha_2 for each in pycountry.countries} - set(codes))
    homes = [*(codes * 2)[:40], *elsewhere, *[None] * size][:size]
    for code in set(homes) - {None}:
        Country.objects.create(code=code, name=country_name(code))
    for n, code in enumerate(homes):
        agency = Agency.objects.create(
            country_id=code,
            acronym=f"TWFP-{n + 1}",
            name=f"Focal point {n + 1}",
            is_twfp=True,
            is_tnc=n % 3 == 0,
            has_gts=n % 2 == 0,
        )
        agency.subscriptions.create(provider=provider)
        addresses = [
            ("email", 1, f"duty@a{n}.example"),
            ("fax", 1, f"+441134960{n:03}"),
            ("email", 2, f"standby@a{n}.example"),
            ("fax", 2, f"+441614960{n:03}"),
        ]
        for channel, rank, value in addresses[: chance.choice([2, 3, 4, 4, 4])]:
            agency.addresses.create(channel=channel, rank=rank, value=value)
    return User.objects.create(username="operator", agency=centre, role=Role.OPERATOR)


def hold(operator, ts0, answering):
    from evaluation.cte_forms.submitting import answer_as_prefilled
    from exercises import launching, planning, scheduling

    provider = operator.provider
    test = planning.plan(
        operator,
        provider=provider,
        kind="enlarged",
        origin="simulated",
        title=f"Communication test of {ts0:%B %Y}",
        scheduled_at=ts0,
        now=ts0 - timedelta(weeks=5),
    )
    for weeks in (4, 1):
        scheduling.advance(test, ts0 - timedelta(weeks=weeks))
    with time_machine.travel(ts0, tick=False):
        launching.launch(test, operator, ts0)
    arrivals = send(test.bulletin.message, ts0)
    for participant in test.participants.select_related("agency"):
        agency = participant.agency
        if chance.random() < 0.8:
            read_at = ts0 + timedelta(minutes=2) + seconds(300, 1.2)
            test.bulletin.message.acknowledgements.create(agency=agency, created_at=read_at)
        if chance.random() < answering:
            times = {
                each.value or each.channel: reception(arrivals[each.value], each.channel)
                for each in participant.addresses.all()
            }
            changes = {"contact_name": "Duty officer"} if chance.random() < 0.12 else {}
            for clock in ("computers_synchronised", "fax_synchronised"):
                changes[clock] = chance.choice(["yes", "yes", "yes", "no", "unknown"])
            when = ts0 + timedelta(hours=3) + seconds(60_000)
            answer_as_prefilled(
                test, agency, None, when, receptions=times, understood=True, **changes
            )
    about = {"fax_service": "By a fax server with eight lines.", "computers_synchronised": "yes"}
    answer_as_prefilled(test, provider.agency, operator, ts0 + timedelta(days=1), **about)
    return test


def send(message, ts0):
    """Write the ledger as the channels would. Gives the time at which each address was reached."""
    reached = {}
    for n, delivery in enumerate(message.deliveries.order_by("channel", "rank", "pk")):
        is_fax = delivery.channel == "fax"
        start = ts0 + timedelta(seconds=2 + (n * 4 % 240 if is_fax else n % 3))
        outcomes = [["sent"], ["temporary", "sent"], ["temporary", "temporary", "permanent"]]
        log = chance.choices(outcomes, [70, 22, 8])[0] if is_fax else ["sent"]
        for outcome in log:
            end = start + (seconds(47, 0.2) if is_fax else timedelta(seconds=1))
            delivery.log.create(started_at=start, finished_at=end, outcome=outcome)
            start = end + timedelta(minutes=2)
        is_sent = log[-1] == "sent"
        delivery.state, delivery.attempts = "sent" if is_sent else "failed", len(log)
        delivery.sent_at = end if is_sent else None
        delivery.save()
        reached[delivery.address if delivery.agency_id else ""] = delivery.sent_at
    return reached


def reception(sent_at, channel):
    if sent_at is None or chance.random() < 0.03:
        return {"received": False}
    local_time = timedelta(hours=2 if chance.random() < 0.02 else 0)
    delay = seconds({"email": 45, "fax": 10, "gts": 110}[channel], 1.1)
    return {"received_at": sent_at + delay + local_time}


def measure(size, pdf_path):
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="twp_portal.settings.base",
            TWP_SECRET_KEY="only-for-this-benchmark",
            TWP_DATA_DIR=folder,
            REDIS_URL="memory://localhost/",  # No worker hears of these messages.
        )
        django.setup()
        from django.conf import settings
        from django.db import connection

        settings.CHANNELS = dict.fromkeys(["email", "fax", "gts"], f"file://{folder}")
        if connection.vendor == "sqlite":  # On disk, as in use.
            connection.settings_dict["TEST"]["NAME"] = f"{folder}/benchmark.sqlite3"
        name = connection.settings_dict["NAME"]
        connection.creation.create_test_db(verbosity=0, serialize=False)
        try:
            return report(size, pdf_path)
        finally:
            connection.creation.destroy_test_db(name, verbosity=0)


def print_it(now):
    from django.db import connection

    from evaluation.reports import rendering

    rendering.render_due(now)
    connection.close()


def peak_of_children(work):
    """Their last reading: a child's first one, like getrusage, counts its parent's memory too."""
    peak = 0.0
    while not work.done():
        for listing in Path("/proc/self/task").glob("*/children"):
            with suppress(OSError, IndexError):  # It has ended, or there is none.
                peak = peak_megabytes(int(listing.read_text().split()[0]))
        time.sleep(0.1)
    work.result()
    return peak


def report(size, pdf_path):
    from evaluation.reports import rendering
    from evaluation.reports.cte.subject import write

    operator = seed(size)
    # Answering is what makes the set-up slow, so the earlier tests get about 25 answers each.
    for weeks, answering in ((26, 24 / size), (13, 28 / size), (0, 0.88)):
        test = hold(operator, TS0 - timedelta(weeks=weeks), answering)
    now = TS0 + timedelta(days=8)
    start, used = time.perf_counter(), sum(os.times()[:4])
    version = write(test, operator, now)
    with ThreadPoolExecutor(1) as pool:
        press = peak_of_children(pool.submit(print_it, now))
    wall, processor = time.perf_counter() - start, sum(os.times()[:4]) - used
    pdf = bytes(rendering.pdf_of(version).content)
    if pdf_path:
        pdf_path.write_bytes(pdf)
    agencies, rows = (len(version.figures[part]) for part in ("agencies", "rows"))
    print(
        f"{agencies:4} agencies, {rows:4} addresses, "
        f"{len(pypdf.PdfReader(io.BytesIO(pdf)).pages):3} pages: {wall:.1f} s "
        f"(processor time {processor:.1f} s), {press:.0f} MB to print",
        flush=True,
    )
    return wall, processor, press


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--agencies", type=int, help="Measure this one size, against no target.")
    parser.add_argument("--pdf", type=Path, help="Keep the last PDF here.")
    options = parser.parse_args()
    if options.agencies:
        measure(options.agencies, options.pdf)
        return 0
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as pool:
        small, middle, large = pool.map(measure, SIZES, [options.pdf] * len(SIZES))
    step = SIZES[1] - SIZES[0]
    for n, what, unit in ((1, "Processor time", "s"), (2, "Memory", "MB")):
        print(
            f"{what}: {large[n] / small[n]:.1f} times as much for ten times the agencies. The "
            f"first {step} more add {middle[n] - small[n]:.1f} {unit}, "
            f"the next {large[n] - middle[n]:.1f} {unit}."
        )
    is_linear = all(large[n] <= 10 * small[n] for n in (1, 2))
    return int(small[0] >= TARGET_SECONDS or not is_linear)


if __name__ == "__main__":
    sys.exit(main())
