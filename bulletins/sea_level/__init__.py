"""Sea-level stations, their samples, and what they show of an event."""
