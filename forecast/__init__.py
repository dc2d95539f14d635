"""Geography and tsunami travel times. Plain Python, with no Django."""
