"""Phase A of a wave exercise: the provider plays its master schedule of events."""
