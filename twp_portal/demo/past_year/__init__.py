"""A simulated year of communication tests, ending with one that is ready to launch."""
