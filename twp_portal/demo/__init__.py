"""The whole portal in one process, with example data and receivers on loopback."""
