"""Times whatever pages each role can reach by links from its home page."""

import asyncio
import re
import time
from contextlib import closing
from statistics import median

from benchmarks.load.cast import Cast
from benchmarks.load.client import Connection, signed_in
from benchmarks.load.figures import judge, p95

ROLES = ["operator", "focal_point", "secretariat", "civil_protection", "io_operator", "io_ntwc"]
MOST_PAGES = 100  # For each role.
MOST_SECONDS = 120  # Likewise.
TIMES = 3
LONGEST = 0.15

# No files, and nothing outside the signed-in portal.
LINK = re.compile(r'<a [^>]*href="(/(?!public/|admin/|api/)[\w/-]*(?<!pdf)(?<!export)/)"')
KEY = re.compile(r"(?<=/)(\d+|[A-Z]{2}|(?<=/figures/)[\w-]+)(?=/)")
PART = re.compile(r'hx-get="([\w/-]+)" hx-trigger="load')  # Filled in once the page is there.

Timings = dict[str, list[float]]


def measure(port: int, cast: Cast) -> bool:
    pages, parts = {}, {}
    for role in ROLES:
        for found, timings in zip(
            (pages, parts), asyncio.run(_browse(port, cast.sessions[role])), strict=True
        ):
            found |= {f"{path} as {role}": seconds for path, seconds in timings.items()}
    every = [each for seconds in pages.values() for each in seconds]
    print(f"{len(pages)} signed-in pages, {TIMES} times each: median {median(every):.3f} s")
    _name_the_slow("Slow", pages)
    _name_the_slow(f"Slow, of {len(parts)} parts that come later and are not counted", parts)
    return judge("95th percentile", f"{p95(every):.3f} s", f"under {LONGEST}", p95(every) < LONGEST)


def _name_the_slow(heading: str, timings: Timings) -> None:
    for name, seconds in sorted(timings.items(), key=lambda page: -median(page[1])):
        if median(seconds) >= LONGEST:
            print(f"  {heading}: {name}, {median(seconds):.3f} s")


async def _browse(port: int, session: str) -> tuple[Timings, Timings]:
    """Of links that differ only in a number, a country or a figure, the first stands for all."""
    paths, routes, pages, parts = ["/"], {"/"}, {}, {}
    with closing(Connection(port)) as connection:
        async with asyncio.timeout(MOST_SECONDS):
            for path in paths:
                page = await connection.ask(path, signed_in(session))
                if page.status >= 500 or (path == "/" and page.status != 200):
                    raise RuntimeError(f"{path} answered {page.status}.")
                if page.status != 200 or "text/html" not in page.headers["content-type"]:
                    continue
                pages[path] = await _time(connection, path, session)
                html = page.body.decode()
                for part in [each for each in PART.findall(html) if each not in parts]:
                    html += (await connection.ask(part, signed_in(session))).body.decode()
                    parts[part] = await _time(connection, part, session)
                for link in LINK.findall(html):
                    if (route := KEY.sub("*", link)) not in routes and len(paths) < MOST_PAGES:
                        routes.add(route)
                        paths.append(link)
    return pages, parts


async def _time(connection: Connection, path: str, session: str) -> list[float]:
    seconds = []
    for _ in range(TIMES):
        started = time.perf_counter()
        await connection.ask(path, signed_in(session))
        seconds.append(time.perf_counter() - started)
    return seconds
