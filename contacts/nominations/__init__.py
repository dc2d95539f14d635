"""Changes of the registry are requests: staff propose, and the secretariat decides."""
