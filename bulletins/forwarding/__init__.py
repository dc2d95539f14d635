"""A focal point passes a bulletin on to its own civil protection, in any mode."""
