from types import SimpleNamespace

import pytest

from tests.contacts.accounts.steps import code_for, sign_in
from tests.fixtures.registry import PASSWORD


@pytest.fixture
def set_up_device(monkeypatch):
    monkeypatch.setattr("dissemination.queueing.wake", lambda channels: None)

    def set_up(user):
        client = sign_in(user.username)
        client.post("/account/confirm/", {"password": PASSWORD})
        key = client.get("/account/two-factor/").context["form"].secret
        with monkeypatch.context() as patch:
            # allauth signals on commit, within the request. A test's transaction never commits.
            patch.setattr("django.db.transaction.on_commit", lambda step, **options: step())
            client.post("/account/two-factor/", {"code": code_for(key)})
        codes = client.get("/account/codes/").context["unused_codes"]
        user.refresh_from_db()
        return SimpleNamespace(client=client, key=key, codes=codes)

    return set_up
