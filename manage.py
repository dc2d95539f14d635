#!/usr/bin/env python3
"""Run a management command from a checkout; the same as ``twp-portal``."""

from twp_portal.__main__ import main

if __name__ == "__main__":
    main()
