"""The registry: countries, agencies, people, addresses, subscriptions and forecast points."""
