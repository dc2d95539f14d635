"""Phase C: requests for international assistance, offers and their acceptance."""
