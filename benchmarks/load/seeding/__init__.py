"""Fills the benchmark's database. It runs as a process of its own, because it moves the clock."""
