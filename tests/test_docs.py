"""The manual's links lead somewhere, and the table of the standards names what exists."""

import re
from pathlib import Path

from django.urls import is_valid_path

ROOT = Path(__file__).resolve().parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
STANDARDS = ROOT / "docs/standards.md"


def prose(page):
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text(encoding="utf-8"))


def relative_links(page):
    """Each link's words, the file that it leads to, and its anchor."""
    for words, path, anchor in re.findall(r"\[([^\[\]]*)\]\(([^):#]*)#?([^):]*)\)", prose(page)):
        yield words, (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", prose(page))
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def letters(words):
    return re.sub(r"[\W_]", "", words.lower())


def test_every_relative_link_and_anchor_resolves():
    broken = [
        f"{page.relative_to(ROOT)}: {words}"
        for page in PAGES
        for words, target, anchor in relative_links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]

    assert broken == []


def test_every_test_that_the_table_of_the_standards_names_exists():
    def names_in(file):
        return map(letters, re.findall(r"(?m)^def test_(\w+)", file.read_text(encoding="utf-8")))

    named = [(words, file) for words, file, _ in relative_links(STANDARDS) if file.suffix == ".py"]

    assert named
    assert [words for words, file in named if letters(words) not in names_in(file)] == []


def test_every_route_that_the_table_of_the_standards_names_exists():
    def example(route):
        return route.replace("ID", "1").replace("CODE", "GR")

    routes = re.findall(r"`(/[^`]*)`", prose(STANDARDS))

    assert routes
    assert [route for route in routes if not is_valid_path(example(route))] == []
