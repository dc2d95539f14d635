"""Notices of service changes and interruptions (IOTWMS Service Definition, §1 and §41)."""
