"""Every page that the demo's links lead to, as each of its accounts and signed out.

Each account fetches one page of every URL pattern. The browser opens the first of each pattern,
and any other with a kind of element that is new, at desk width and at phone width.
"""

from collections import deque
from html.parser import HTMLParser
from urllib.parse import urldefrag, urljoin, urlsplit

import pytest
from django.urls import Resolver404, resolve
from django.utils import timezone
from playwright.sync_api import sync_playwright

from tests.browser.checks import faults
from tests.programs import program
from tests.twp_portal.test_demo import call, demo
from twp_portal.settings.demo import ROOT_URLCONF

pytestmark = pytest.mark.drill

SAMOS = {"latitude": 37.9, "longitude": 26.78, "depth_km": 21, "magnitude": 7.0}
SUMATRA = {"latitude": 2.33, "longitude": 93.06, "depth_km": 20, "magnitude": 6.6}


class Markup(HTMLParser):
    """A page's links, the parts that it loads, and the kinds of element in its main part."""

    def __init__(self, html):
        super().__init__()
        self.links, self.parts, self.kinds = [], [], set()
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if tag == "main":
            self.kinds.clear()
        self.kinds.add((tag, attributes.get("class")))
        if tag == "a" and attributes.get("href"):
            self.links.append(attributes["href"])
        if attributes.get("hx-trigger", "").startswith("load"):
            self.parts.append(attributes["hx-get"])


class Crawl:
    def __init__(self, browser, url):
        self.browser, self.url = browser, url
        self.opened, self.downloaded = set(), set()  # URL patterns.
        self.kinds = set()  # Of the elements that were checked.
        self.problems = []

    def as_account(self, account):
        with self.browser.new_context(base_url=self.url) as context:
            page = context.new_page()
            page.set_default_timeout(120_000)
            name = account["username"] if account else "signed out"
            self._watch(page, lambda text: self.problems.append(f"{name}, {page.url}: {text}"))
            if account:
                page.goto("/sign-in/")
                page.get_by_label("Username").fill(account["username"])
                page.get_by_label("Password").fill(account["password"])
                page.get_by_role("button", name="Sign in").click()
                page.wait_for_url("/")
            self.problems += [f"{name}, {each}" for each in self._follow_links(page)]

    def _watch(self, page, note):
        ours = (f"{self.url}/", "data:", "blob:")
        page.on("pageerror", lambda error: note(str(error)))
        page.on("console", lambda entry: entry.type == "error" and note(entry.text))
        page.on("request", lambda asked: asked.url.startswith(ours) or note(f"asks {asked.url}"))

    def _follow_links(self, page):
        waiting, met = deque([(f"{self.url}/", "the start")]), set()
        while waiting:
            url, source = waiting.popleft()
            pattern = pattern_of(url)
            if pattern in met or pattern in self.downloaded:
                continue
            met.add(pattern)
            answer = page.request.get(url, timeout=120_000)
            if answer.status in (403, 404) and "/demo/inbox/" in source and "/demo/" not in url:
                met.remove(pattern)  # The inbox holds everybody's mail, and this was another's.
            elif not answer.ok:
                yield f"{source}: the link to {url} answers {answer.status}"
            elif not answer.headers["content-type"].startswith("text/html"):
                self.downloaded.add(pattern)
            else:
                markup = Markup(answer.text())
                for part in markup.parts.copy():
                    markup.feed(page.request.get(urljoin(answer.url, part), timeout=120_000).text())
                targets = (urldefrag(urljoin(answer.url, link)).url for link in markup.links)
                waiting += [(each, url) for each in targets if each.startswith(f"{self.url}/")]
                if pattern not in self.opened or not markup.kinds <= self.kinds:
                    self.opened.add(pattern)
                    self.kinds |= markup.kinds
                    page.goto(url)
                    page.locator(".htmx-request").first.wait_for(state="detached")
                    yield from (f"{url}: {fault}" for fault in faults(page))
                    page.goto("about:blank")  # Or it would go on polling.


def pattern_of(url):
    path = urlsplit(url).path
    try:
        return resolve(path, ROOT_URLCONF).route
    except Resolver404:
        return path


def issue(running, operator, earthquake):
    new = {"mode": "live", "earthquake": earthquake | {"time": timezone.now().isoformat()}}
    event = call(running, operator, "events/", new)
    draft = call(running, operator, f"events/{event['id']}/bulletins/", {})
    call(running, operator, f"bulletins/{draft['id']}/issue/", {"confirm": "live"})


@pytest.fixture
def browser():
    executable = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


def test_the_checks_find_what_is_wrong(browser):
    page = browser.new_page()
    page.set_content(f'<html lang="en"><title>Bad</title><input><pre>{"wide " * 20}</pre>')

    unlabelled, too_wide = faults(page)

    assert unlabelled.startswith("label")
    assert "scrolls sideways" in too_wide


def test_no_page_is_inaccessible_broken_too_wide_or_asks_another_host(tmp_path, browser):
    with demo(tmp_path) as running:
        issue(running, "operator", SAMOS)
        issue(running, "io_operator", SUMATRA)
        crawl = Crawl(browser, running["url"])
        for account in (None, *running["accounts"].values()):
            crawl.as_account(account)

    assert not crawl.problems, "\n".join(crawl.problems)
    assert {"public/", "bulletins/<int:pk>/calls/", "readiness/"} <= crawl.opened
