import pytest

from tests.bulletins.products.scenes import indian_ocean


@pytest.fixture
def scene(registry):
    return indian_ocean()
