"""Bring the catalogues up to date with the source, and compile them. It needs GNU gettext.

Django's makemessages keeps one catalogue for a folder, where the portal has one for its
templates and one for its Python. Name either, ``pages`` or ``code``, to leave the other alone.
"""

import subprocess
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polib
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
LOCALE = ROOT / "twp_portal" / "locale"
KEYWORDS = ["phrase", "noop", "phrase_in:1c,2", "plural:1,2", "pgettext:1c,2", "npgettext:1c,2,3"]


def pages() -> Iterator[tuple[Path, str]]:
    for path in ROOT.glob("templates/**/*.html"):
        yield path, templatize(path.read_text("utf-8"), origin=str(path))


def code() -> Iterator[tuple[Path, str]]:
    for package in ROOT.glob("*/__init__.py"):
        if package.parent.name != "tests":
            for path in package.parent.rglob("*.py"):
                yield path, path.read_text("utf-8")
            for path in package.parent.rglob("*.v[0-9]*.toml"):
                texts = questionnaire_texts(tomllib.loads(path.read_text("utf-8")))
                yield path, "".join(f"noop({text!r})\n" for text in texts)


def questionnaire_texts(part: dict[str, Any]) -> Iterator[str]:
    yield from (part[key] for key in ("title", "label", "help", "more") if key in part)
    yield from (label for _, label in part.get("choices", ()))
    for key in ("sections", "questions", "columns"):
        for child in part.get(key, ()):
            yield from questionnaire_texts(child)


SOURCES = {"pages": pages, "code": code}


def extract(catalogue: str) -> polib.POFile:
    """What is marked, with the names of its files. Line numbers would change with every edit."""
    with TemporaryDirectory() as folder:
        names = []
        for path, python in sorted(SOURCES[catalogue]()):
            names.append(path.relative_to(ROOT))
            copy = folder / names[-1]
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(python, "utf-8")
        options = ["--language=Python", "--from-code=UTF-8", "--add-location=file", "--force-po"]
        options += ["--add-comments=Translators", *(f"--keyword={each}" for each in KEYWORDS)]
        subprocess.run(["xgettext", *options, "--output=found.pot", *names], cwd=folder, check=True)
        return polib.pofile(f"{folder}/found.pot")


def refresh(catalogue: str) -> None:
    found = extract(catalogue)
    for path in sorted(LOCALE.glob(f"{catalogue}/*/LC_MESSAGES/django.po")):
        before = polib.pofile(path)
        known = {entry.msgid_with_context: entry for entry in before}
        after = polib.POFile(wrapwidth=100)
        after.header, after.metadata = before.header, before.metadata
        for entry in found:
            after.append(carried_over(entry, known.get(entry.msgid_with_context)))
        after.save(path)
        after.save_as_mofile(path.with_suffix(".mo"))
        print(f"{path.relative_to(ROOT)}: {len(after.translated_entries())} of {len(after)}")


def carried_over(entry: polib.POEntry, known: polib.POEntry | None) -> polib.POEntry:
    """A text whose English has changed starts afresh: English is better than a wrong guess."""
    fresh = polib.POEntry(**vars(entry))
    if known and known.msgid_plural == entry.msgid_plural:
        fresh.msgstr, fresh.msgstr_plural = known.msgstr, known.msgstr_plural
        fresh.tcomment = known.tcomment
        fresh.flags = [*(["fuzzy"] if known.fuzzy else []), *entry.flags]
    return fresh


if __name__ == "__main__":
    for name in sys.argv[1:] or SOURCES:
        if name not in SOURCES:
            sys.exit(f"There is no catalogue called {name}. Choose from: {', '.join(SOURCES)}.")
        refresh(name)
