import pytest

from tests.bulletins.products.scenes import indian_ocean


@pytest.fixture
def ocean(db, settings, tmp_path):
    """Nothing listens at these addresses, and no test here sends."""
    settings.CHANNELS = {
        "email": "smtp://127.0.0.1:9",
        "gts": f"file://{tmp_path}",
        "mqtt": "mqtt://127.0.0.1:9",
        "sms": "kannel://user:secret@127.0.0.1:9",
        "webhook": "https://",
    }
    return indian_ocean()
