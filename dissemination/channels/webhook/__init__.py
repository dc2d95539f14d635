"""Webhook: one signed JSON request per address, as the Standard Webhooks specification has it."""

import json
import ssl
import time
from threading import Lock

from django.conf import settings

from contacts.channels import Channel
from dissemination.channels.contract import (
    Parcel,
    PermanentError,
    Receipt,
    SettingsError,
    TemporaryError,
    Transport,
)
from dissemination.channels.webhook.options import Options
from dissemination.channels.webhook.signatures import derive_secret, signed_headers

TRY_LATER = (408, 425, 429)


class WebhookTransport(Transport):
    def __init__(self, options: Options) -> None:
        self.options = options
        self.concurrency = options.connections
        self._context: ssl.SSLContext | None = None
        self._loading = Lock()

    def send(self, parcel: Parcel) -> Receipt:
        from dissemination.channels.webhook.exchange import post  # Brings in httpx.

        if parcel.agency_id is None:
            raise PermanentError("The address belongs to no agency, so it has no secret.")
        body = _body(parcel)
        secret = derive_secret(self.options.key, parcel.agency_id, parcel.address)
        headers = signed_headers(secret, str(parcel.reference), int(time.time()), body)
        reply = post(parcel.address, headers, body, options=self.options, tls=self._tls())
        if 200 <= reply.status < 300:
            return Receipt(str(reply), delivered=True)
        if 300 <= reply.status < 400:
            raise PermanentError(f"{reply}. Redirects are not followed: give the final address.")
        if reply.status >= 500 or reply.status in TRY_LATER:
            raise TemporaryError(str(reply))
        raise PermanentError(str(reply))

    def check(self) -> None:
        """Recipients share no server, so only our own side can be checked without sending."""
        self._tls()

    def _tls(self) -> ssl.SSLContext:
        with self._loading:  # Once per broadcast, since the system's authorities are slow to load.
            if self._context is None:
                context = ssl.create_default_context()
                try:
                    if self.options.ca:
                        context.load_verify_locations(self.options.ca)
                except OSError:
                    raise SettingsError("The option “ca” names no readable certificate.") from None
                self._context = context
            return self._context


def _body(parcel: Parcel) -> bytes:
    try:
        data = json.loads(parcel.parts[0]) | {"acknowledge_url": parcel.acknowledge_url or None}
    except (ValueError, TypeError):
        raise PermanentError("The message is not a JSON object.") from None
    # The mode is in the type, so that a receiver cannot act on an exercise by overlooking a field.
    kind = f"message.{parcel.mode}"
    payload = {"type": kind, "timestamp": parcel.created_at.isoformat(), "data": data}
    return json.dumps(payload, separators=(",", ":")).encode()


def transport(url: str) -> Transport:
    return WebhookTransport(Options.from_url(url))


def secret_for(agency_id: int, address: str) -> str | None:
    """What this recipient verifies requests with. None while the channel is off or set wrongly."""
    try:
        options = Options.from_url(settings.CHANNELS.get(Channel.WEBHOOK, ""))
    except SettingsError:
        return None
    return derive_secret(options.key, agency_id, address)
