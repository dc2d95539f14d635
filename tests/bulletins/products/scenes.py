"""An Indian Ocean provider with one agency of each standing, and an earthquake off Sumatra."""

from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace

from django.utils import timezone

from bulletins import events
from bulletins.content import Kind
from bulletins.models.products import Series
from bulletins.models.profiles import ServiceProfile
from bulletins.products import arranging
from bulletins.quakes import Report
from bulletins.zones import assessing
from common.modes import Mode
from contacts.models import Country, Region, Role, Subscription
from tests.bulletins.scenes import issue_next
from tests.bulletins.zones.scenes import import_boxes
from tests.fixtures.registry import make_agency, make_provider, make_user

LIST = "list@ioc.example"
HEIGHT = "7.3"  # A forecast that no other figure in the scene can be mistaken for.


def indian_ocean(*, has_zones=False):
    provider = make_provider("GAMMA", Region.IOTWMS)
    provider.bulletin_name = "IOTWMS TSUNAMI SERVICE PROVIDER GAMMA"
    provider.save()
    ServiceProfile.objects.create(provider=provider, public_list=LIST)
    lanka = Country.objects.create(code="LK", name="Sri Lanka")
    maldives = Country.objects.create(code="MV", name="Maldives")
    agencies = {
        "lankan": make_agency("LKA", lanka, provider, is_ntwc=True),
        "maldivian": make_agency("MDV", maldives, provider, is_twfp=True),
        "observer": make_agency("OBS", lanka, provider, is_observer=True),
        "coordinator": make_agency("NAV", lanka, provider),
    }
    Subscription.objects.filter(agency=agencies["coordinator"]).delete()
    scene = SimpleNamespace(
        provider=provider,
        operator=make_user("io_operator", provider.agency, Role.OPERATOR),
        **{name: make_user(name, agency, Role.FOCAL_POINT) for name, agency in agencies.items()},
    )
    arranging.start(scene.operator, Series.NAVAREA, agencies["coordinator"], "Letter of 1 May")
    arranging.start(scene.operator, Series.DIRECT, agencies["maldivian"], "Agreement of 2 May")
    if not has_zones:
        import_boxes(scene.operator)
    return scene


def sumatra(**changes):
    time = timezone.now() - timedelta(hours=3)
    return replace(
        Report(time=time, latitude=2.3, longitude=93.1, depth_km=20, magnitude=8.6), **changes
    )


def open_sumatra(scene, mode=Mode.LIVE, **changes):
    return events.open_event(scene.operator, mode, sumatra(**changes))


def forecast(event, user):
    """Sri Lanka under threat at Galle and, though that has passed, at Trincomalee."""
    table = f"id,max_beach,t1,t2,t3,t4\n7,{HEIGHT},120,125,140,400\n12,0.8,20,25,30,40\n"
    assessing.import_table(event, user, model="Own", data=table.encode(), rest_is_clear=True)


def threat(scene, event=None):
    """The second bulletin of an event, issued."""
    event = event or open_sumatra(scene)
    issue_next(event, scene.operator)
    forecast(event, scene.operator)
    return issue_next(event, scene.operator, Kind.POTENTIAL_THREAT)


def sent_to(message):
    return sorted(message.deliveries.values_list("address", flat=True)) if message else []
