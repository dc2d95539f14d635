"""The public, NAVAREA and direct products that go out beside an exchange bulletin."""
