"""Indian Ocean events beyond one earthquake: names, further earthquakes, other sources."""
