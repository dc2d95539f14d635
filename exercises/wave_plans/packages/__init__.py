"""The scenario package: charts, forecast points, messages and timeline in one PDF."""
