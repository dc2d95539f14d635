"""What every page must pass, for any test that has one open."""

from axe_playwright_python.base import AXE_SCRIPT

DESK = {"width": 1366, "height": 900}
PHONE = {"width": 375, "height": 740}
# The rules whose verdict can change with the window's width.
OF_LAYOUT = ["scrollable-region-focusable", "target-size", "link-name", "button-name", "label"]

# The later rows of a long table repeat the first ones' markup, and would take most of the time.
_RUN_AXE = """rules => axe.run({exclude: "tbody > tr:nth-child(n+13)"}, {
  preload: false,
  resultTypes: ["violations"],
  rules: {"target-size": {enabled: true}},
  ...(rules && {runOnly: rules}),
}).then(({violations}) => violations)"""
_OVERFLOW = """() => {
  const {scrollWidth, clientWidth} = document.documentElement;
  if (scrollWidth <= clientWidth) return null;
  const sticksOut = (each) => each.getBoundingClientRect().left + each.scrollWidth > clientWidth;
  const innermost = [...document.querySelectorAll("body *")].findLast(sticksOut);
  return `${scrollWidth - clientWidth} px, near ${innermost?.outerHTML.slice(0, 100)}`;
}"""


def violations(page, rules=None):
    """What axe finds serious or critical, a line for each rule."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    return [
        f"{found['id']} ({len(found['nodes'])}): {found['nodes'][0]['html'][:140]}"
        for found in page.evaluate(_RUN_AXE, rules)
        if found["impact"] in ("serious", "critical")
    ]


def faults(page):
    """Check the open page at desk width and at phone width, and leave it as it was."""
    size = page.viewport_size
    page.set_viewport_size(DESK)
    found = violations(page)
    page.set_viewport_size(PHONE)
    found += [f"on a phone, {each}" for each in violations(page, OF_LAYOUT) if each not in found]
    if overflow := page.evaluate(_OVERFLOW):
        found.append(f"on a phone, scrolls sideways by {overflow}")
    page.set_viewport_size(size)
    return found
