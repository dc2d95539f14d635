"""Secrets and signatures in the form that Standard Webhooks libraries verify."""

import hmac
from base64 import b64decode, b64encode

PREFIX = "whsec_"


def derive_secret(key: str, agency_id: int, address: str) -> str:
    """Nothing is stored, and an agency that enters another's address learns nothing by it."""
    digest = hmac.digest(key.encode(), f"{agency_id}\n{address}".encode(), "sha256")
    return PREFIX + b64encode(digest).decode()


def signed_headers(secret: str, identifier: str, timestamp: int, body: bytes) -> dict[str, str]:
    signed = f"{identifier}.{timestamp}.".encode() + body
    signature = hmac.digest(b64decode(secret.removeprefix(PREFIX)), signed, "sha256")
    return {
        "webhook-id": identifier,
        "webhook-timestamp": str(timestamp),
        "webhook-signature": f"v1,{b64encode(signature).decode()}",
    }
