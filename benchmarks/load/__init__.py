"""The portal under load, with ten times the usual registry and ten years of history."""
