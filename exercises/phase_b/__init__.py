"""Phase B: each country's own schedule and log. Forwarding is in ``bulletins.forwarding``."""
