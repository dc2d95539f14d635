"""What the registry and the ledger say, together, of who would get a warning."""
