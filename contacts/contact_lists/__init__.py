"""The registry as a spreadsheet: reading a list, planning and applying its import, and export."""
