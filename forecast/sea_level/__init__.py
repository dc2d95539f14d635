"""What a sea-level gauge shows of a tsunami. docs/sea-level.md gives the method and its limits."""
