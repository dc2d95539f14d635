from datetime import UTC, datetime

import pytest
from django.contrib import admin
from django.db import IntegrityError, connection, transaction

from bulletins import events, evidence, matrix_choices, warning_status
from bulletins.levels import Level
from bulletins.models import WarningStatus
from common import audit
from common.errors import RuleError
from common.models import AuditEntry
from contacts.accounts.admin_log import AuditedAdmin
from dissemination import acknowledging, calling, resending
from tests.bulletins.scenes import add_reading, alert
from tests.contacts.accounts.steps import logged, manager
from tests.fixtures.registry import page_client


def test_the_models_refuse_to_change_the_log(db):
    entry = audit.record(None, "test.made", "Original")
    entries = AuditEntry.objects.all()

    for change in (entry.save, entry.delete, entries.delete, lambda: entries.update(subject="")):
        with pytest.raises(RuleError):
            change()


def test_the_database_refuses_too(db):
    audit.record(None, "test.made", "Original")
    wholesale = {
        "sqlite": "INSERT OR REPLACE INTO {0} SELECT * FROM {0}",
        "postgresql": "TRUNCATE {0}",
    }

    for sql in ("UPDATE {0} SET subject = ''", "DELETE FROM {0}", wholesale[connection.vendor]):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            connection.cursor().execute(sql.format(AuditEntry._meta.db_table))
    assert AuditEntry.objects.get().subject == "Original"


def test_every_step_of_a_bulletin_is_logged(registry):
    operator, greek = registry.operator, registry.greek
    bulletin = alert(registry)
    event, message = bulletin.event, bulletin.message
    area = event.revision.assessment.areas[0].key
    evidence.override(event, operator, areas=[area], level=Level.WATCH, reason="Felt strongly")
    evidence.withdraw_reading(add_reading(event, operator), operator)
    warning_status.report(event, greek, WarningStatus.Status.WARNING)
    for _ in range(2):
        acknowledging.acknowledge(message, greek)
        acknowledging.acknowledge_by_link(message.deliveries.filter(agency=registry.cenalt)[0])
    resending.resend(message.deliveries.first(), operator)
    voice = registry.noa.addresses.get(channel="voice")
    calling.log_call(message, voice, operator, reached=False, note="")
    matrix_choices.pick(operator, "ingv", "Agreed")
    page_client(operator).post("/procedures/", {"save": "", "acknowledge_within": 7})
    events.open_test(operator)

    steps = AuditEntry.objects.exclude(action__startswith="address.")
    assert list(steps.reverse().values_list("action", "actor")) == [
        ("event.opened", "operator"),
        ("bulletin.drafted", "operator"),
        ("bulletin.issued", "operator"),
        ("event.overridden", "operator"),
        ("event.reading-added", "operator"),
        ("event.reading-withdrawn", "operator"),
        ("event.status-reported", "greek"),
        ("message.acknowledged", "greek"),
        ("message.acknowledged", ""),
        ("message.resent", "operator"),
        ("message.called", "operator"),
        ("procedures.matrix-chosen", "operator"),
        ("procedures.changed", "operator"),
        ("event.opened", "operator"),
    ]


def test_what_administrators_do_is_logged(registry, admin_client):
    admin_client.post("/admin/auth/group/add/", {"name": "Helpers"})
    password = {"password1": "a long new one", "password2": "a long new one"}
    admin_client.post(f"/admin/contacts/user/{registry.greek.pk}/password/", password)
    doomed = [registry.viewer.pk, registry.contact.pk]
    removal = {"action": "delete_selected", "_selected_action": doomed, "post": "yes"}
    admin_client.post("/admin/contacts/user/", removal)

    assert logged("admin.added")[0].subject == "group: Helpers"
    assert logged("admin.changed")[0].agency_id == registry.noa.pk
    assert len(logged("admin.deleted")) == 2
    assert all(isinstance(page, AuditedAdmin) for page in admin.site._registry.values())


def test_managers_see_their_own_agency_and_the_secretariat_filters_all(registry):
    def subjects(user, **asked):
        rows = page_client(user).get("/audit/", asked).context["rows"]
        return [entry.subject for entry, _ in rows]

    long_ago = datetime(2020, 10, 30, 23, 59, tzinfo=UTC)
    AuditEntry.objects.create(action="token.created", subject="Old", time=long_ago)
    audit.record(registry.greek, "token.created", "<b>Greek</b>")
    audit.record(registry.french, "account.changed", "French")
    everything = registry.secretariat

    assert subjects(manager(registry.greek), agency=registry.cenalt.pk) == ["<b>Greek</b>"]
    assert "&lt;b&gt;Greek" in page_client(registry.greek).get("/audit/").text
    assert subjects(everything) == ["French", "<b>Greek</b>", "Old"]
    assert subjects(everything, agency=registry.cenalt.pk) == ["French"]
    assert subjects(everything, topic="token", text="GREEK") == ["<b>Greek</b>"]
    assert subjects(everything, since="2020-10-30", until="2020-10-30") == ["Old"]
    assert "valid date" in page_client(everything).get("/audit/?since=soon").text
    AuditEntry.objects.bulk_create(AuditEntry(action="a.b", subject="New") for _ in range(99))
    assert subjects(everything, page=2) == ["<b>Greek</b>", "Old"]
