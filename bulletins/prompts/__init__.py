"""Tells a provider's operators which bulletin is due and when, and pages them if it is late."""
