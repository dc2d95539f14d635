"""What several apps need."""
