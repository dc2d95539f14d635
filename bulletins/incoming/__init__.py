"""Messages from other providers: reading them, keeping them and comparing them."""
