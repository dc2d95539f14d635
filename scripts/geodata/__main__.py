import argparse
from pathlib import Path

from scripts.geodata import depths, land, licences, regions, sea, shores, zones
from scripts.geodata.packages import Packages

# In the order of building: the shores and the grids are derived from the sea mask.
STEPS = {
    "regions": regions,
    "sea": sea,
    "shores": shores,
    "land": land,
    "depths": depths,
    "zones": zones,
    "licences": licences,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m scripts.geodata", description="Rebuild forecast/data and static/geo."
    )
    parser.add_argument("downloads", type=Path, help="A folder to keep the source packages in.")
    parser.add_argument("--only", nargs="+", choices=STEPS, default=list(STEPS))
    options = parser.parse_args()
    options.downloads.mkdir(parents=True, exist_ok=True)
    for name, step in STEPS.items():
        if name in options.only:
            print(f"Building {name}", flush=True)
            step.build(Packages(options.downloads))


if __name__ == "__main__":
    main()
