from lxml import etree

from bulletins import events
from bulletins.content import Kind
from common.modes import Mode
from tests.bulletins.scenes import add_reading, alert, issue_next


def every_kind(registry, mode):
    """Issue bulletins of all the kinds that the mode has."""
    user = registry.operator
    if mode == Mode.TEST:
        event = events.open_test(user)
        return [issue_next(event, user), issue_next(event, user, Kind.RETRACTION)]
    first = alert(registry, mode)
    issued = [first]
    issued += [issue_next(first.event, user, kind) for kind in (Kind.CANCELLATION, Kind.RETRACTION)]
    add_reading(first.event, user)
    issued += [issue_next(first.event, user, kind) for kind in (Kind.ONGOING, Kind.END)]
    deep = alert(registry, mode, depth_km=150)
    return [*issued, deep, issue_next(deep.event, user, Kind.RETRACTION)]


def parsed(xml):
    """The document without its namespaces, for short paths."""
    root = etree.fromstring(xml.encode())
    for element in root.iter():
        element.tag = etree.QName(element).localname
    return root


def texts(element, path):
    return [each.text for each in element.findall(path)]
