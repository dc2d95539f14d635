"""How long a broadcast takes, beside three other ways of sending it."""
