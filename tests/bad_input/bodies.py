"""A sound body for each route, since generated values seldom pass validation all together."""

from datetime import timedelta

from django.utils import timezone

from tests.bulletins.incoming.messages import neam


def sound_bodies(registry):
    """By the shape of the route. A text in braces stands for the id of that name."""
    now = timezone.now()
    time, later = now.isoformat(), (now + timedelta(days=40)).isoformat()
    place = {"latitude": 37.9, "longitude": 26.8}
    quake = {"time": time, **place, "depth_km": 21, "magnitude": 5.6, "magnitude_type": "Mw"}
    source = {"cause": "volcano", "name": "A", "time": time, **place}
    gauge = {"gauge": "Kos", "country_name": "Greece", **place, "time": time}
    point = {"name": "A", "latitude": "37.94", "longitude": "23.63", "keep": True}
    contact = {"name": "A", "email": "a@port.example", "sms": "+442079460001"}
    methods = [{"channel": "email", "address": "a@noa.example"}]
    changes = {"changes": {"place": "A", "methods": methods, "voice": ["+442079460001"]}}
    notice = {"kind": "minor_interruption", "title": "A", "description": "B", "starts_at": time}
    return {
        "bulletins/*/forwards/": {
            "confirm": "live",
            "lists": ["{list}"],
            "words": {"subject": "A", "text": "B", "sms": "C"},
            "despite_newer": True,
        },
        "bulletins/*/issue/": {"confirm": "live", "alone_reason": "A"},
        "change-requests/": {"form": "twfp", "agency": registry.noa.pk, **changes},
        "change-requests/*/decision/": {"decision": "return", "version": 1, "note": "A"},
        "countries/*/forecast-points/": point,
        "countries/*/forecast-points/*/": point,
        "countries/*/subscriptions/": {"agency": registry.noa.pk, "provider": registry.provider.pk},
        "events/": {"mode": "exercise", "earthquake": quake},
        "events/*/bulletins/": {"kind": "retraction", "retracts": 1},
        "events/*/name/": {"name": "A"},
        "events/*/overrides/": {"areas": ["IE:atlantic"], "level": "advisory", "reason": "A"},
        "events/*/readings/": {**gauge, "amplitude_m": 0.5, "period_min": 10},
        "events/*/series/": {"series": "{eruption}", "relation": "new_event"},
        "events/*/source/": source,
        "events/*/warning-status/": {"status": "warning", "as_of": time, "country": "GR"},
        "events/*/wave-heights/": {"strike": 90, "dip": 45, "rake": -90},
        "events/non-seismic/": {"mode": "exercise", **source},
        "forwarding-lists/": {"name": "A", "contacts": [contact]},
        "improvements/*/progress/": {"stage": "done", "text": "A"},
        "received/": {"text": neam()},
        "received/*/open/": {"depth_km": 10},
        "received/*/place/": {"event": "{event}", "attached": True},
        "run-steps/*/shift/": {"minutes": 5},
        "runs/*/injects/": {"title": "A", "text": "B", "addressees": [registry.noa.pk]},
        "scenarios/*/national/*/log/": {"text": "A", "happened_at": time},
        "scenarios/*/runs/": {"despite_alert": True, "speed": 1},
        "service-notices/": {**notice, "ends_at": later},
        "service-notices/*/steps/": {"step": "began", "at": time},
        "stations/*/samples/": {"samples": [{"time": time, "level_m": 0.1, "sensor": "rad"}]},
    }


def with_ids(value, ids):
    if isinstance(value, dict):
        return {key: with_ids(inner, ids) for key, inner in value.items()}
    if isinstance(value, list):
        return [with_ids(inner, ids) for inner in value]
    return ids[value[1:-1]] if isinstance(value, str) and value.startswith("{") else value
