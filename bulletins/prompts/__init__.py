"""Tells the operators of an Indian Ocean provider which bulletin is due, and when."""
