"""ESRI ASCII grids in degrees, which GEBCO and EMODnet offer and every GIS reads and writes."""

import io
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from bulletins.waves.height_tables import HIGHEST_M
from common.decoding import decode
from common.errors import InputError
from common.files import check_size
from common.numbers import parse_number, quoted
from common.phrases import phrase
from forecast.grids import load_grid
from forecast.sea_mask import PER_DEGREE
from forecast.waves.rasters import Raster

_KEYS = (
    *("ncols", "nrows", "cellsize", "nodata_value"),
    *("xllcorner", "yllcorner", "xllcenter", "yllcenter"),
)
_NO_DATA = -9999
_GREATEST_RELIEF_M = 11_500
_SURELY_SEA_M = 200


def read_depths(data: bytes) -> Raster:
    """Read elevations in metres, and return them as metres of water."""
    elevations = _read(data)
    survey = replace(elevations, values=-elevations.values)
    globe = load_grid(None)
    if round(survey.step * PER_DEGREE, 2) > globe.step:
        raise InputError(
            phrase(
                "The cells are {step}′ wide, which is coarser than the built-in {step2}′.",
                step=f"{survey.step * PER_DEGREE:g}",
                step2=globe.step,
            )
        )
    if (extreme := np.nanmax(abs(survey.values))) > _GREATEST_RELIEF_M:
        raise InputError(
            phrase(
                "The grid has a height or depth of {extreme} m. "
                "Give metres, and name the value for gaps as NODATA_value.",
                extreme=f"{extreme:g}",
            )
        )
    # A wrong sign or unit would spoil every later run, and the built-in depths show both.
    (rows,) = np.nonzero((survey.south < globe.latitudes) & (globe.latitudes < survey.north))
    theirs, ours = survey.at(globe.latitudes[rows], globe.longitudes), globe.depth[rows]
    shared = np.isfinite(theirs) & (ours >= _SURELY_SEA_M)
    ratio = float(np.median(theirs[shared] / ours[shared])) if shared.any() else 1
    if ratio <= 0 or not (survey.values > 0).any():
        raise InputError(
            phrase("The grid shows the sea as land. Give elevations: negative under water.")
        )
    if not 0.5 <= ratio <= 2:
        raise InputError(
            phrase(
                "The depths are {ratio} times the built-in ones. "
                "Check that they are metres, and that the header has the right corner.",
                ratio=f"{ratio:.2g}",
            )
        )
    return survey


def read_amplitudes(data: bytes) -> Raster:
    peaks = _read(data)
    if (extreme := np.nanmax(abs(peaks.values))) > HIGHEST_M:
        raise InputError(
            phrase("The grid has an amplitude of {extreme}. Give metres.", extreme=f"{extreme:g}")
        )
    return peaks


def write_grid(raster: Raster) -> bytes:
    height, width = raster.values.shape
    header = (
        f"ncols {width}\nnrows {height}\nxllcorner {raster.west:.8f}\n"
        f"yllcorner {raster.south:.8f}\ncellsize {raster.step:.12f}\nNODATA_value {_NO_DATA}"
    )
    file = io.BytesIO()
    values = np.nan_to_num(raster.values[::-1].round(4), nan=_NO_DATA)
    np.savetxt(file, values, "%.4g", header=header, comments="")
    return file.getvalue()


def _read(data: bytes) -> Raster:
    check_size(data)
    header, values = _parse(data)
    for key in ("ncols", "nrows", "cellsize"):
        if header.get(key, 0) <= 0:
            raise InputError(phrase("The grid's header needs a positive {key}.", key=key))
    height, width, step = int(header["nrows"]), int(header["ncols"]), header["cellsize"]
    if values.size != height * width:
        raise InputError(
            phrase(
                "The header promises {height} rows of {width} values, but the file has {size} "
                "values. Was it cut short?",
                height=height,
                width=width,
                size=f"{values.size:,}",
            )
        )
    with np.errstate(over="ignore"):
        gap = np.float32(header.get("nodata_value", _NO_DATA))
    values[(values == gap) | np.isinf(values)] = np.nan
    if np.isnan(values).all():
        raise InputError(phrase("The grid has only gaps."))
    south, west = _corner(header, "y", step), _corner(header, "x", step)
    if not (-91 <= south <= 91 - height * step and abs(west) <= 361 and width * step <= 361):
        raise InputError(
            phrase("The grid is not in degrees of longitude and latitude. Reproject it.")
        )
    return Raster(values.reshape(height, width)[::-1], south, (west + 180) % 360 - 180, step)


def _parse(data: bytes) -> tuple[dict[str, float], NDArray[np.float32]]:
    if b"ncols" not in data[:1000].replace(b"\0", b"").lower():
        raise InputError(
            phrase(
                "The file is not an ESRI ASCII grid, which starts with “ncols”. "
                "Unpack it, or convert it with “gdal_translate -of AAIGrid”."
            )
        )
    header: dict[str, float] = {}
    rows = [np.empty(0, np.float32)]
    for number, line in enumerate(decode(data).splitlines(), start=1):
        words = line.replace(",", ".").split()
        if len(words) == 2 and (key := words[0].lower()) in _KEYS:
            is_nan = key == "nodata_value" and words[1].lower().lstrip("-") == "nan"
            header[key] = np.nan if is_nan else parse_number(words[1], key)
        else:
            try:
                with np.errstate(over="ignore"):
                    rows.append(np.array(words, np.float32))
            except ValueError:
                raise InputError(
                    phrase(
                        "Line {number} is not all numbers: {line}.",
                        number=number,
                        line=quoted(line),
                    )
                ) from None
    return header, np.concatenate(rows)


def _corner(header: dict[str, float], axis: str, step: float) -> float:
    if f"{axis}llcorner" in header:
        return header[f"{axis}llcorner"]
    if f"{axis}llcenter" in header:
        return header[f"{axis}llcenter"] - step / 2
    raise InputError(phrase("The grid's header has no {axis}llcorner.", axis=axis))
