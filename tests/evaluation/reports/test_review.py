from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from common.errors import InputError, RuleError
from common.models import AuditEntry
from evaluation.models import ReportVersion
from evaluation.reports import review, texts, versions
from evaluation.reports.cte.subject import write
from evaluation.reports.texts import Wording
from tests.evaluation.reports.scenes import act, answer, drafted, publish, words
from tests.exercises.scenes import planned
from tests.notices import notices_to


def renew(registry, version, **options):
    return versions.make(version.report, registry.operator, timezone.now(), **options)


def news(user):
    subjects = [notice.subject for notice in notices_to(user.email)]
    return [each.partition(":")[0] for each in subjects if "Report on" in each]


def test_each_step_ticks_the_timeline_is_audited_and_passes_the_turn(registry):
    operator, chair, secretariat = registry.operator, registry.french, registry.secretariat

    def whose_turn():
        return [user for user in (operator, chair, secretariat) if review.waiting_for(user)]

    first = drafted(registry)
    act(first, operator, "submit")
    assert whose_turn() == [chair]
    act(first, chair, "return", "Explain the bounce.")
    assert whose_turn() == [operator]
    second = renew(registry, first)
    act(second, operator, "submit")
    act(second, chair, "pass_on")
    assert whose_turn() == [secretariat]
    act(second, secretariat, "approve")
    act(second, secretariat, "publish")

    assert whose_turn() == []
    assert set(first.report.test.ticks.values_list("key", flat=True)) >= {
        *("draft_report", "co_chair_comments", "revised_report", "secretariat_comments"),
        *("approval", "publication"),
    }
    logged = AuditEntry.objects.filter(action__startswith="report.").order_by("pk")
    assert [entry.action.removeprefix("report.") for entry in logged] == [
        *("made", "submit", "return", "made", "submit", "pass_on", "approve", "publish")
    ]
    assert news(operator) == ["Returned", "Passed to the secretariat", "Approved", "Published"]
    assert news(secretariat) == ["Passed to the secretariat"]
    assert news(registry.greek) == ["Published"]
    assert news(registry.outsider) == []


def test_the_co_chairs_approve_a_small_test_and_without_any_the_secretariat_does(registry):
    small, unchaired = drafted(registry, kind="small"), drafted(registry, co_chairs=[])
    for version in (small, unchaired):
        act(version, registry.operator, "submit")
    act(small, registry.french, "approve")

    assert (small.state, unchaired.state) == ("approved", "with_secretariat")
    with pytest.raises(PermissionDenied):
        act(small, registry.french, "publish")


def test_steps_out_of_turn_are_refused(registry):
    version = drafted(registry)
    with pytest.raises(RuleError, match="not possible now"):
        act(version, registry.secretariat, "publish")
    with pytest.raises(PermissionDenied):
        act(version, registry.greek, "submit")
    stale = ReportVersion.objects.get(pk=version.pk)
    act(version, registry.operator, "submit")
    with pytest.raises(RuleError, match="with the co-chairs"):
        act(stale, registry.operator, "submit")
    with pytest.raises(PermissionDenied):
        act(version, registry.operator, "pass_on")
    with pytest.raises(InputError, match="why"):
        act(version, registry.french, "return", " ")
    with pytest.raises(RuleError, match="returned or withdrawn"):
        renew(registry, version)
    act(version, registry.operator, "withdraw")
    renew(registry, version)
    with pytest.raises(RuleError, match="replaced"):
        act(version, registry.operator, "submit")
    with pytest.raises(RuleError, match="not been held"):
        write(planned(registry), registry.operator, timezone.now())


def test_a_published_version_never_changes_and_a_correction_stands_beside_it(registry):
    version = publish(registry, drafted(registry))
    before = ReportVersion.objects.values().get(pk=version.pk)

    answer(version.report.test, registry.noa, understood=True)
    registry.noa.acronym = "RENAMED"
    registry.noa.save()
    with pytest.raises(InputError, match="corrects"):
        renew(registry, version)
    correction = publish(registry, renew(registry, version, correction="A late answer."))

    assert ReportVersion.objects.values().get(pk=version.pk) == before
    assert "RENAMED" in words(correction)
    assert review.open_to(version, registry.secretariat) == []
    for change in (version.save, version.delete):
        with pytest.raises(RuleError):
            change()


def test_edits_outlast_new_versions_while_other_issues_follow_the_data(registry):
    first = drafted(registry, scheduled_at=timezone.now() - timedelta(days=8))
    report = first.report
    edits = [
        Wording(key="undelivered", title="A bounce", text="The mailbox was full."),
        Wording(title="Night shifts", text="Hold the next test at night."),
        Wording(key="task-team-comments", title="Comments by the task team", text="We agree."),
    ]
    texts.edit(report, registry.french, edits, revision=0)
    with pytest.raises(RuleError, match="Someone else"):
        texts.edit(report, registry.operator, edits, revision=0)
    with pytest.raises(RuleError, match="edited after"):
        act(first, registry.operator, "submit")
    answer(report.test, registry.noa, understood=False)
    second = words(renew(registry, first))

    assert "No agency returned the questionnaire" in words(first)
    assert "2 agencies did not return" in second
    assert "not understood at NOA (Greece)" in second
    assert all(edit.text in second for edit in edits)

    undone = Wording(key="undelivered", title="", text="")
    dropped = Wording(key="silent", title="Silence", text="Never mind.", is_left_out=True)
    texts.edit(report, registry.operator, [undone, dropped])
    third = words(renew(registry, first))
    assert "1 message could not be delivered: by e-mail, NOA (Greece)" in third
    assert "did not return" not in third
    assert "Never mind" not in third
