"""Planning a wave exercise: its scenarios, its letters and its scenario packages."""
