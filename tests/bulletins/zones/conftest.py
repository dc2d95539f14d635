from types import SimpleNamespace

import pytest

from contacts.models import Country, Region, Role
from tests.bulletins.zones.scenes import import_boxes, open_sumatra
from tests.fixtures.registry import make_agency, make_provider, make_user


@pytest.fixture
def ocean(db, settings):
    """Two providers, and a centre and an observer that subscribe to the first."""
    settings.CHANNELS = {"email": "smtp://127.0.0.1:9", **settings.CHANNELS}
    first, second = (make_provider(name, Region.IOTWMS) for name in ("EAST", "WEST"))
    lanka = Country.objects.create(code="LK", name="Sri Lanka")
    centre = make_agency("NTWC", lanka, first, is_ntwc=True)
    observer = make_agency("OBS", lanka, first, is_observer=True)
    make_agency("FAR", Country.objects.create(code="OM", name="Oman"), second, is_ntwc=True)
    return SimpleNamespace(
        operator=make_user("operator", first.agency, Role.OPERATOR),
        rival=make_user("rival", second.agency, Role.OPERATOR),
        centre=make_user("centre", centre, Role.FOCAL_POINT),
        observer=make_user("observer", observer, Role.FOCAL_POINT),
    )


@pytest.fixture
def event(ocean):
    import_boxes(ocean.operator)
    return open_sumatra(ocean.operator)
