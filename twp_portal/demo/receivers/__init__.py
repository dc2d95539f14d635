"""Stand-ins for the outside world. The real channel code sends to them, on loopback."""

import hashlib
from pathlib import Path

from twp_portal.demo.receivers import mail, sms, webhook


def start(inbox: Path, secret: str) -> dict[str, str]:
    """Start the receivers, and return the environment that points the channels at them."""
    for name in ("gts", "aftn"):
        (inbox / name).mkdir(parents=True, exist_ok=True)
    key = hashlib.sha256(secret.encode()).hexdigest()
    return {
        "TWP_EMAIL_URL": f"smtp://127.0.0.1:{mail.start(inbox / 'email')}",
        "TWP_FAX_URL": f"smtp://127.0.0.1:{mail.start(inbox / 'fax')}?to={{number}}@fax.example",
        "TWP_GTS_URL": (inbox / "gts").as_uri(),
        "TWP_AFTN_URL": f"{(inbox / 'aftn').as_uri()}?originator=ZZZZYYYX",
        "TWP_SMS_URL": sms.start(inbox / "sms"),
        "TWP_WEBHOOK_URL": f"webhook://?key={key}&allow=127.0.0.1",
        "TWP_DEMO_WEBHOOK": f"http://127.0.0.1:{webhook.start(inbox / 'webhook')}/",
    }
