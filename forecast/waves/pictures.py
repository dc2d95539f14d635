"""The highest crests as a picture that a web map can lay over the sea."""

import io
import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from forecast.waves.rasters import Raster

# From this many metres, this colour. Red, orange and green are kept for alert levels.
SCALE = {
    0.01: "#b5d4ee",
    0.02: "#8fb8e3",
    0.05: "#7d94d6",
    0.1: "#7b6cc4",
    0.2: "#8241a8",
    0.5: "#7a177f",
    1.0: "#3d0346",
}
_MERCATOR_LIMIT = 85.05


def bounds(peaks: "Raster") -> list[list[float]]:
    """Return the latitude and longitude of the picture's south-west and north-east corners."""
    return [
        [max(peaks.south, -_MERCATOR_LIMIT), peaks.west],
        [min(peaks.north, _MERCATOR_LIMIT), peaks.east],
    ]


def png(peaks: "Raster") -> bytes:
    """Draw in the Mercator projection, and leave land and calm sea clear."""
    import numpy as np
    from PIL import Image

    (south, west), (north, _) = bounds(peaks)
    bottom, top = (math.asinh(math.tan(math.radians(lat))) for lat in (south, north))
    height = max(math.ceil(2 * (top - bottom) / math.radians(peaks.step)), 1)
    lats = np.degrees(np.arctan(np.sinh(top - (np.arange(height) + 0.5) * (top - bottom) / height)))
    lons = west + (np.arange(len(peaks.values.T)) + 0.5) * peaks.step
    classes = np.zeros((height, lons.size), np.uint8)
    metres = peaks.at(lats, lons)
    for lowest in SCALE:
        classes += metres >= lowest
    image = Image.fromarray(classes)
    image.putpalette(bytes.fromhex("ffffff" + "".join(colour[1:] for colour in SCALE.values())))
    file = io.BytesIO()
    image.save(file, "PNG", transparency=0)
    return file.getvalue()
