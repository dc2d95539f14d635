import pytest

from tests.bulletins.products.scenes import indian_ocean


@pytest.fixture
def scene(db, settings):
    """Nothing listens at this address, and no test here sends."""
    settings.CHANNELS = {"email": "smtp://127.0.0.1:9"}
    return indian_ocean()
