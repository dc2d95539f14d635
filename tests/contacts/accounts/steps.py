"""What a person does in a browser, for the tests of accounts."""

import base64
import re
import time

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.test import Client

from common.models import AuditEntry
from dissemination.parcels import pack
from tests.fixtures.registry import PASSWORD
from tests.notices import notices_to

NEW_PASSWORD = "harbour lantern nineteen"


def manager(user):
    user.is_manager = True
    user.save()
    return user


def sign_in(username, password=PASSWORD, client=None, **meta):
    client = client or Client(**meta)
    client.answer = client.post("/sign-in/", {"username": username, "password": password})
    return client


def is_signed_in(client):
    return not client.get("/account/").get("Location", "").startswith("/sign-in/")


def link_sent_to(address):
    message = notices_to(address)[-1]
    (text,) = pack(message.deliveries.get(), message).parts
    return re.search(r"https?://[^/]+(\S+)", text)[1]


def code_for(key):
    return TOTP(base64.b32decode(key), 6, SHA1(), 30).generate(time.time()).decode()


def logged(action):
    return list(AuditEntry.objects.filter(action=action).order_by("pk"))
