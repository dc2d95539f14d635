"""Awkward values in each route's path, and in every parameter that its view asks for."""

from contextlib import contextmanager
from unittest.mock import patch
from urllib.parse import urlencode, urljoin, urlsplit

from bs4 import BeautifulSoup, SoupStrainer
from django.http import QueryDict
from django.template.loader_tags import ExtendsNode

from tests.bad_input.target import AWKWARD, FAR_DATE, LARGE

FORM = "application/x-www-form-urlencoded"
USUAL = {"email": "a@noa.example", "number": "1", "url": "https://noa.example/"}
MOST_FIELDS = 8  # Of one form, that are spoilt one at a time.


@contextmanager
def names_asked_for():
    names = {}

    def noting(method):
        def note(self, key, *arguments, **options):
            names[key] = None
            return method(self, key, *arguments, **options)

        return note

    methods = ("__getitem__", "__contains__", "getlist")
    with patch.multiple(QueryDict, **{name: noting(getattr(QueryDict, name)) for name in methods}):
        yield names
    names.pop("csrfmiddlewaretoken", None)


def undrawn():
    """Drawing a page again around each refusal would take most of the drill's time."""
    return patch.object(ExtendsNode, "render", lambda *_: "")


def probe_address(target, route):
    user = route.most_likely_user
    with undrawn():
        for path in (*route.paths_with("9" * 30), *route.paths_with("0")):
            target.send(user, route.method, path)
        if route.method != "GET":
            return
        with names_asked_for() as names:
            target.send(user, "GET", route.path, QUERY_STRING="unknown=1")
    names = [name for name in names if name not in ("unknown", "format")]
    for value in AWKWARD if names else ():
        target.send(user, "GET", route.path, QUERY_STRING=urlencode(dict.fromkeys(names, value)))


def forms_of(target, route):
    """Each form as the user who may send it, its path, and the values that it starts with."""
    user = route.most_likely_user
    if route.is_rest or not route.path.endswith("/"):
        return []
    if route.method != "GET":
        return [(user, route.path, {})]
    answer = target.send(user, "GET", route.path)
    if not answer or not answer.get("Content-Type", "").startswith("text/html"):
        return []
    page = BeautifulSoup(answer.content, "lxml", parse_only=SoupStrainer("form", method="post"))
    return [
        (user, urlsplit(urljoin(route.path, form.get("action", ""))).path, _filled(form))
        for form in page.find_all("form")
    ]


def probe_form(target, user, path, filled):
    def is_taken(values, **options):
        answer = target.send(
            user, "POST", path, data=urlencode(values), content_type=FORM, **options
        )
        return answer and answer.status_code == 302

    with undrawn(), names_asked_for() as names:
        is_sound = is_taken(filled or {"unknown": 1})
    names = [name for name in names if name != "unknown" and not name.endswith("_FORMS")]
    if not names:
        return
    is_taken(filled | dict.fromkeys(names, FAR_DATE))
    with undrawn():
        for value in ("a\0b", "9" * 30, "²", "nan"):
            is_taken(filled | dict.fromkeys(names, value))
    # With the rest in order, a value gets as far as the rules and the database.
    for name in names[:: len(names) // MOST_FIELDS + 1] if is_sound else ():
        with undrawn():
            is_taken(filled | {name: "x" * 3000})
            taken = [each for each in (LARGE, FAR_DATE) if is_taken(filled | {name: each})]
        if len(taken) == 1:  # So it is no free text, and the next page may reckon with it.
            is_taken(filled | {name: taken[0]}, follow=True)


def _filled(form):
    values = {}
    for field in form.select("input[name]:not([type=file]), textarea[name], select[name]"):
        kind = field.get("type")
        if field.name == "select":
            option = field.select_one("[selected]:not([value='']), option:not([value=''])")
            values[field["name"]] = option.get("value", option.text) if option else ""
        elif kind != "checkbox" or field.has_attr("checked") or field.has_attr("required"):
            usual = USUAL.get(kind, "1") if field.has_attr("required") else ""
            given = field.get("value", "on" if kind == "checkbox" else field.text.strip())
            values.setdefault(field["name"], given or usual)
    values.pop("csrfmiddlewaretoken", None)
    return values
