"""Pages for the zones themselves, for forecasts, and for their comparison."""
