"""The catalogues and the marking of templates. ``make messages`` mends a stale ``.mo`` file."""

import re
from html.parser import HTMLParser

import polib
import pytest
from django.conf import settings

CATALOGUES = sorted(path for root in settings.LOCALE_PATHS for path in root.rglob("*.po"))
TEMPLATES = settings.ASSET_DIR / "templates"
ALWAYS_ENGLISH = re.compile(r"api_docs|public/site/|print\w*\.html|/fax\.html")
FIXED_PARTS = re.compile(r"%\(\w+\)s|%(?!%)|{\w+[^{}]*}|</?[a-z][^>]*>")
TEMPLATE_SYNTAX = re.compile(
    r"{% blocktranslate.*?endblocktranslate %}|{%.*?%}|{{.*?}}|{#.*?#}", re.S
)
SAME_EVERYWHERE = {"km", "cm", "min", "ms", "Mw", "Portal"}

each_catalogue = pytest.mark.parametrize(
    "path", CATALOGUES, ids=lambda path: "-".join(path.parts[-4:-2])
)


def translations(entries):
    return {each.msgid_with_context: each.msgstr or each.msgstr_plural for each in entries}


def fixed_parts(text):
    return set(FIXED_PARTS.findall(text.replace("%%", "")))


@each_catalogue
def test_the_compiled_catalogue_is_current(path):
    compiled = polib.mofile(path.with_suffix(".mo"))

    assert translations(compiled) == translations(polib.pofile(path).translated_entries())


@each_catalogue
def test_a_translation_keeps_the_placeholders_and_markup(path):
    faults = []
    for entry in polib.pofile(path).translated_entries():
        one, several = fixed_parts(entry.msgid), fixed_parts(entry.msgid_plural or entry.msgid)
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            if not one & several <= fixed_parts(text) <= one | several:
                faults.append(text)

    assert faults == []


def test_a_text_in_both_catalogues_has_one_translation():
    """The first catalogue would answer for both. A text with two meanings needs a context."""
    first, clashes = {}, []
    for path in CATALOGUES:
        for text, translated in translations(polib.pofile(path).translated_entries()).items():
            if first.setdefault((path.parts[-3], text), translated) != translated:
                clashes.append(text)

    assert clashes == []


def test_a_translation_cannot_end_the_attribute_that_holds_it():
    pages = [polib.pofile(path) for path in CATALOGUES if "pages" in path.parts]
    texts = [entry.msgstr for catalogue in pages for entry in catalogue]

    assert texts
    assert [text for text in texts if '"' in re.sub("<[^>]*>", "", text)] == []


class BareText(HTMLParser):
    """What a reader would see, apart from acronyms, units, addresses, code and bulletins."""

    ATTRIBUTES = {"alt", "aria-label", "data-label", "placeholder", "title"}

    def __init__(self, template):
        super().__init__()
        self.found, self.verbatim = [], None
        self.feed(TEMPLATE_SYNTAX.sub("X ", template))
        self.close()

    def handle_starttag(self, tag, attrs):
        for name, value in attrs:
            if name in self.ATTRIBUTES:
                self.handle_data(value)
        if tag in ("pre", "code") or ("translate", "no") in attrs:
            self.verbatim = self.verbatim or tag

    def handle_endtag(self, tag):
        if tag == self.verbatim:
            self.verbatim = None

    def handle_data(self, data):
        words = set(re.findall(r"(?<![\w/.])[A-Za-z][a-z]+\b(?!\.\w)", data))
        if words - SAME_EVERYWHERE and not self.verbatim:
            self.found.append(data.strip())


def test_bare_text_is_noticed():
    template = '<p title="A hint">{% translate "Marked" %} Bare {{ n }} km <code>as is</code></p>'

    assert BareText(template).found == ["A hint", "X  Bare X  km"]


def test_no_template_has_bare_text():
    bare = {
        name: found
        for path in TEMPLATES.rglob("*.html")
        if not ALWAYS_ENGLISH.search(name := path.relative_to(TEMPLATES).as_posix())
        and (found := BareText(path.read_text("utf-8")).found)
    }

    assert bare == {}
