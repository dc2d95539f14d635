"""The survey after a real tsunami (IOTWMS Service Definition, §42, §43 and Annexure 4)."""
