"""Wave heights for an event: from the built-in model, or from a centre's own."""
