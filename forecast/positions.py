"""What counts as a position. It needs no NumPy, so the regions' rules can import it."""

import math


def check_position(lat: float, lon: float) -> None:
    """Refuse what is no place on Earth. Any finite longitude is one."""
    if not (-90 <= lat <= 90 and math.isfinite(lon)):
        raise ValueError(f"Latitude {lat} and longitude {lon} are not a position on Earth.")
