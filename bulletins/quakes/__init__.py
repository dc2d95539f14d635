"""Earthquake in: from a file or typed values to a ``Report``, and from that to an earthquake."""

from bulletins.quakes.picking import pick
from bulletins.quakes.reading import read_quakes
from bulletins.quakes.report import EarthquakeError, QuakeFile, Report

__all__ = ["EarthquakeError", "QuakeFile", "Report", "pick", "read_quakes"]
