"""Kannel's sendsms interface. It is used by POST, which keeps the password out of URLs."""

import re

import httpx

from dissemination.channels.contract import (
    DeliveryError,
    PermanentError,
    SettingsError,
    TemporaryError,
)
from dissemination.channels.sms import gsm7
from dissemination.channels.sms.gateway import Gateway
from dissemination.channels.sms.line import Answer
from dissemination.channels.urls import ChannelUrl

FINAL_REPORTS = 1 | 2 | 16  # Delivered, not delivered, refused by the SMS centre.


class Kannel(Gateway):
    options = ("smsc", "status_port", "status_password")

    def __init__(self, url: ChannelUrl) -> None:
        super().__init__(url)
        path = url.path if url.path.strip("/") else "/cgi-bin/sendsms"
        self.endpoint = self.line.origin.copy_with(port=url.port or 13013, path=path)
        self.status_port = url.number("status_port", 1) if "status_port" in url.options else None
        self.status_password = url.options.get("status_password", "")
        self.line.conceal(self.status_password)
        self.account = {
            "Username": url.username,
            "Password": url.password,
            "From": self.sender,
            "SMSC": url.options.get("smsc", ""),
        }
        for name, value in self.account.items():
            if not (value.isascii() and value.isprintable() and value == value.strip()):
                raise SettingsError(
                    f"Kannel's “{name.lower()}” must be plain ASCII, with no space at either end."
                )

    def submit(self, number: str, text: str, report_url: str) -> str:
        fields = {"To": number, "Coding": "0" if gsm7.ALPHABET.issuperset(text) else "2"}
        if report_url:
            fields |= {"DLR-Mask": str(FINAL_REPORTS), "DLR-URL": f"{report_url}?kannel=%d&text=%A"}
        answer = self._post(fields, text)
        # Any web server can answer 2xx. Only Kannel's own words mean that it has the message.
        if answer.status != 202 or not re.match(r"[03]: |Sent\.", answer.text):
            raise self._refusal(answer)
        return f"Kannel: {self.line.quotable(answer.text)}"

    def check(self) -> None:
        # Kannel looks at the password first, so a request with no recipient tests just that.
        answer = self._post({}, "")
        if answer.status != 400 or "receiver" not in answer.text:
            raise self._refusal(answer)
        if self.status_port:
            self._check_links()

    def _check_links(self) -> None:
        """With no link to an SMS centre, Kannel still accepts messages, and queues them."""
        page = self.endpoint.copy_with(port=self.status_port, path="/status.txt")
        password = {"password": self.status_password}
        answer = self.line.ask(httpx.Request("GET", page, params=password))
        if "Status:" not in answer.text:
            raise SettingsError("Kannel shows no status. Check status_port and status_password.")
        links = answer.text.partition("SMSC connections:")[2].splitlines()
        if smsc := self.account["SMSC"]:
            links = [link for link in links if link.strip().startswith(f"{smsc}[")]
        if not any("(online" in link for link in links):
            raise TemporaryError("Kannel is running, but has no link to an SMS centre.")

    def _post(self, fields: dict[str, str], text: str) -> Answer:
        given = self.account | fields
        headers = {f"X-Kannel-{name}": value for name, value in given.items() if value}
        headers["Content-Type"] = "text/plain; charset=UTF-8"
        return self.line.ask(httpx.Request("POST", self.endpoint, headers=headers, content=text))

    def _refusal(self, answer: Answer) -> DeliveryError:
        words = f"Kannel answered {answer.status}: {self.line.quotable(answer.text)}"
        if answer.status >= 500:
            return TemporaryError(words)
        # Not "Not routable": an administrator can add the route, or restart a stopped link.
        if "denied by white" in answer.text:
            return PermanentError(words)
        return SettingsError(words)
