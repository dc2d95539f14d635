"""Events, the composer, regional rules and national warning status."""
