"""Stand-ins for the outside world. The real channel code sends to them, on loopback."""

from pathlib import Path

from twp_portal.demo.receivers import mail


def start(inbox: Path) -> dict[str, str]:
    """Start the receivers, and return the environment that points the channels at them."""
    return {"TWP_EMAIL_URL": f"smtp://127.0.0.1:{mail.start(inbox / 'email')}"}
