"""A country's forecast points: checking them, changing them, and their pages and routes."""
