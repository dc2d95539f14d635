import pytest

from contacts.models import Agency, Role
from tests.bulletins.products.scenes import indian_ocean
from tests.fixtures.registry import make_user


@pytest.fixture
def ocean(db, settings):
    """Nothing listens at this address, and no test here sends."""
    settings.CHANNELS = {"email": "smtp://127.0.0.1:9"}
    scene = indian_ocean()
    ioc = Agency.objects.create(acronym="IOC", name="The secretariat")
    scene.secretariat = make_user("secretariat", ioc, Role.SECRETARIAT)
    return scene
