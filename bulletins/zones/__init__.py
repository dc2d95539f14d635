"""The Coastal Forecast Zones of the Indian Ocean, and the threat to each."""
