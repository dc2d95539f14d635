"""Countries apply for a wave exercise, and the secretariat reviews them."""
