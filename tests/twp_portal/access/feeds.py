from bulletins.models import Alarm
from tests.bulletins.feeds.scenes import Quake, ago, hear, make_feed
from tests.twp_portal.access import OPERATOR, OPERATORS, OVERSEERS

ADMITTED = {
    "GET procedures/watch/": OPERATORS,
    "POST feeds/{feed}/switch/": OPERATOR,
    "GET status/feeds/": OVERSEERS,
    "GET events/{event}/solutions/": OPERATOR,
    "GET alarms/": OPERATORS,
    "POST alarms/{alarm}/take/": OPERATOR,
    "POST alarms/{alarm}/dismiss/": OPERATOR,
    "POST solutions/{solution}/adopt/": OPERATOR,
    "POST solutions/{solution}/split-off/": OPERATOR,
    "POST api/v1/feeds/{feed}/solutions/": OPERATOR,
    "POST api/v1/feeds/{feed}/heartbeat/": OPERATOR,
}


def objects(registry):
    feed = make_feed(registry)
    alarm = Alarm.objects.get(event=hear(feed, Quake(time=ago(minutes=40))).event)
    return {
        "feed": feed.pk,
        "event": alarm.event_id,
        "alarm": alarm.pk,
        "solution": alarm.solution_id,
    }
