"""Twilio's Messages resource, which other services offer too."""

import json
from base64 import b64encode
from typing import Any
from urllib.parse import quote

import httpx

from dissemination.channels.contract import PermanentError, SettingsError, TemporaryError
from dissemination.channels.sms.gateway import Gateway
from dissemination.channels.urls import ChannelUrl

# The number is invalid (two codes), has opted out, cannot be reached, or is no mobile.
ABOUT_THE_NUMBER = {"21211", "21217", "21610", "21612", "21614"}


class Twilio(Gateway):
    options = ("account", "service")

    def __init__(self, url: ChannelUrl) -> None:
        super().__init__(url)
        self.service = url.options.get("service", "")
        if not (self.sender or self.service):
            raise SettingsError("The SMS channel's URL needs the option “from” or “service”.")
        root = url.path.rstrip("/") or "/2010-04-01"
        account = quote(url.options.get("account", url.username), safe="")
        self.endpoint = self.line.origin.copy_with(path=f"{root}/Accounts/{account}/Messages.json")
        credentials = b64encode(f"{url.username}:{url.password}".encode()).decode()
        self.line.conceal(credentials)
        self.headers = {"Authorization": f"Basic {credentials}", "Accept": "application/json"}

    def submit(self, number: str, text: str, report_url: str) -> str:
        fields = {
            "To": number,
            "From": self.sender,
            "MessagingServiceSid": self.service,
            "Body": text,
            "StatusCallback": report_url,
        }
        form = {name: value for name, value in fields.items() if value}
        message = self._call(httpx.Request("POST", self.endpoint, headers=self.headers, data=form))
        if not message.get("sid"):
            raise TemporaryError("The gateway's answer names no message, so it may not be sent.")
        words = self.line.quotable(f"{message['sid']} {message.get('status', '')}")
        if message.get("status") in ("failed", "undelivered"):
            raise TemporaryError(f"The gateway could not send it: {words}")
        return words

    def check(self) -> None:
        request = httpx.Request("GET", self.endpoint, headers=self.headers, params={"PageSize": 1})
        if "messages" not in self._call(request):
            raise SettingsError("The URL's host does not answer like a Twilio-style gateway.")

    def _call(self, request: httpx.Request) -> dict[str, Any]:
        answer = self.line.ask(request)
        document = _json_object(answer.text)
        if answer.status < 300:
            return document
        code = str(document.get("code", ""))
        cause = self.line.quotable(f"{code} {document.get('message', answer.text)}")
        words = f"The gateway answered {answer.status}: {cause}"
        if answer.status >= 500 or answer.status in (408, 429):
            raise TemporaryError(words)
        raise PermanentError(words) if code in ABOUT_THE_NUMBER else SettingsError(words)


def _json_object(text: str) -> dict[str, Any]:
    try:
        document = json.loads(text)
    except ValueError:
        return {}
    return document if isinstance(document, dict) else {}
