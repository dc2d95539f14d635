"""Tsunami wave heights. ``simulation.simulate`` is the way in; docs/wave-heights.md explains it."""
