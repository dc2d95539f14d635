"""``python -m scripts.fuzz FOLDER [PARSER...]`` leaves its corpus and findings in the folder."""

import argparse
import multiprocessing
import os
import resource
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import atheris
import django

from common.errors import InputError

FOLLOWED = ["bulletins", "contacts", "dissemination", "evaluation", "common", "shapefile"]
SECONDS_FOR_AN_INPUT = 3
MOST_MEMORY = 3_000_000_000


class Hang(BaseException):
    """No parser's ``except Exception`` may swallow it."""


def _interrupt(*_: object) -> None:
    raise Hang


def fuzz(parse: Callable[[bytes], object], corpus: Path, seconds: float, patience: float) -> None:
    """Go on after a finding, and keep the first input for each place that fails."""
    started, deadline = time.process_time(), time.monotonic() + patience
    findings: set[str] = set()
    inputs = 0

    def attempt(data: bytes) -> None:
        nonlocal inputs
        inputs += 1
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_AN_INPUT)
            with suppress(InputError):
                parse(data)
        except (Exception, Hang) as error:
            frames = traceback.extract_tb(error.__traceback__)
            ours = [each for each in frames if Path(each.filename).is_relative_to(Path.cwd())]
            place = [each for each in ours if each.name != _interrupt.__name__][-1]
            name = f"{type(error).__name__}-{Path(place.filename).stem}-{place.lineno}"
            if name not in findings:
                findings.add(name)
                corpus.with_name(f"{corpus.name}-{name}.input").write_bytes(data)
                corpus.with_name(f"{corpus.name}-{name}.txt").write_text(traceback.format_exc())
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        if (spent := time.process_time() - started) > seconds or time.monotonic() > deadline:
            print(f"{corpus.name}: {inputs:,} inputs, {spent:.0f} s of CPU", *findings, flush=True)
            os._exit(bool(findings))

    signal.signal(signal.SIGVTALRM, _interrupt)
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    atheris.Setup([sys.argv[0], str(corpus), "-seed=1", "-max_len=4096", "-verbosity=0"], attempt)
    atheris.Fuzz()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("parsers", nargs="*", help="All of them, unless some are named.")
    parser.add_argument("--seconds", type=float, default=60, help="Of CPU, for each parser.")
    parser.add_argument("--patience", type=float, default=600, help="The same, by the clock.")
    options = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    with atheris.instrument_imports(include=FOLLOWED):
        django.setup()
        from scripts.fuzz.targets import TARGETS

    failed = False
    for name in options.parsers or TARGETS:
        parse, seeds = TARGETS[name]
        corpus = options.folder / name
        corpus.mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(seeds):
            data = seed.encode() if isinstance(seed, str) else seed
            (corpus / f"seed-{number}").write_bytes(data)
            with suppress(InputError):
                parse(data)  # Loads what the parser needs, which is no hang.
        arguments = parse, corpus, options.seconds, options.patience
        process = multiprocessing.get_context("fork").Process(target=fuzz, args=arguments)
        process.start()
        process.join()
        failed |= bool(process.exitcode)
    return failed


if __name__ == "__main__":
    sys.exit(main())
