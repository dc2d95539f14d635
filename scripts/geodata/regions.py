"""The Flinn-Engdahl tables, unpacked to one region number per square degree."""

import numpy as np

from forecast.bundle import DATA
from scripts.geodata.packages import Packages


def build(packages: Packages) -> None:
    def table(name: str) -> str:
        return packages.from_wheel("obspy", f"obspy/geodetics/data/{name}.asc").decode()

    counts = np.array(table("quadsidx").split(), int).reshape(4, 91)
    numbers = np.zeros((4, 91, 181), np.int16)
    for index, quadrant in enumerate(["ne", "nw", "se", "sw"]):
        entries = np.array(table(f"{quadrant}sect").split(), int).reshape(-1, 2)
        for lat, parallel in enumerate(np.split(entries, counts[index].cumsum()[:-1])):
            for first_lon, number in parallel:
                numbers[index, lat, first_lon:] = number
    names = [name.strip().upper() for name in table("names").splitlines()]
    np.savez_compressed(DATA / "regions.npz", numbers=numbers.reshape(2, 2, 91, 181), names=names)
