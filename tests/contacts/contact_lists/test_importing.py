import pytest
from django.core.exceptions import PermissionDenied

from common.errors import InputError, RuleError
from common.models import AuditEntry
from contacts.contact_lists import importing
from contacts.models import Address, Agency, ContactPerson, Country
from contacts.nominations.details import details_of
from tests.notices import notices_to


def listing(*rows):
    return "\n".join(["country,agency,channel,address,rank,functions", *rows]).encode()


def run(data, user):
    fingerprint = importing.preview(data, user).fingerprint
    return importing.confirm(data, user, file_name="list.csv", fingerprint=fingerprint)


def mailboxes(agency):
    return [(a.value.split("@")[0], a.rank) for a in agency.addresses.filter(channel="email")]


def written():
    histories = (model.history for model in (Agency, Address, ContactPerson))
    return [rows.count() for rows in (*histories, Country.objects, AuditEntry.objects)]


def test_a_preview_counts_and_saves_nothing(registry):
    before = written()
    data = listing("GR,NOA,email,new@noa.example,2", "MT,CP,gts,ZZZZ,1")
    plan = importing.preview(data, registry.secretariat).plan
    assert list(plan.counts.values()) == [1, 1, 2, 1, 2]
    assert [str(agency) for agency in plan.unsubscribed] == ["CP (Malta)"]
    assert written() == before


def test_a_new_agency_is_a_focal_point_that_follows_its_country_and_replaces_nobody(registry):
    run(
        listing("GR,Civil Protection (GSCP),gts,ZZZZ,1", "GR,U,gts,ZZZZ,1,TNC"),
        registry.secretariat,
    )
    agency = Agency.objects.get(acronym="GSCP")
    assert (agency.name, agency.functions) == ("Civil Protection", ["TWFP"])
    assert agency.subscriptions.get().provider == registry.provider
    assert Agency.objects.get(acronym="U").functions == ["TNC"]
    assert mailboxes(registry.noa) == [("duty", 1), ("standby", 2)]
    for rows in (
        agency.history,
        agency.addresses.get().history,
        agency.subscriptions.get().history,
    ):
        assert rows.get().history_user == registry.secretariat
    assert agency.history.get().history_change_reason == "Imported from list.csv"
    assert AuditEntry.objects.filter(action="contact_list.imported").count() == 1
    (notice,) = notices_to(registry.operator.email)
    assert notice.subject == "2 more agencies receive the bulletins of ALPHA"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["new@noa.example,1"], [("new", 1), ("duty", 2), ("standby", 3)]),
        (["new@noa.example,"], [("duty", 1), ("standby", 2), ("new", 3)]),
        (["standby@noa.example,1"], [("standby", 1), ("duty", 2)]),
        (["STANDBY@noa.example,"], [("duty", 1), ("standby", 2)]),
        (["new@noa.example,1", "standby@noa.example,2"], [("new", 1), ("standby", 2), ("duty", 3)]),
    ],
)
def test_an_address_whose_rank_is_taken_moves_down_once(registry, rows, expected):
    for address in registry.noa.addresses.all():
        Address.objects.filter(pk=address.pk).update(preference=address.rank)
    data = listing(*(f"Greece,Agency NOA,email,{row}" for row in rows))
    run(data, registry.secretariat)
    assert mailboxes(registry.noa) == expected
    on_form = [method["address"] for method in details_of(registry.noa, "twfp")["methods"]]
    assert on_form == [f"{name}@noa.example" for name, _ in expected]
    before = written()
    assert not run(data, registry.secretariat).changed
    assert written() == before


def test_the_history_shows_a_move(registry):
    run(listing("GR,NOA,email,new@noa.example,1"), registry.secretariat)
    move = Address.history.filter(value="duty@noa.example").latest()
    assert (move.history_type, move.rank, move.history_user) == ("~", 2, registry.secretariat)


def test_a_long_name_gets_an_acronym_and_is_found_again(registry):
    data = listing("GR,Hellenic Centre for Marine Research,gts,ZZZZ,1")
    assert run(data, registry.secretariat).changed[0].agency.acronym == "HCMR"
    assert not run(data, registry.secretariat).changed


def test_an_empty_cell_clears_nothing(registry):
    ContactPerson.objects.create(agency=registry.noa, function="twfp", name="A", postal_address="B")
    run(b"Country,Agency,Name,Address,Fax 1\nGR,NOA,Duty officer,,", registry.secretariat)
    contact = registry.noa.contact_people.get()
    assert (contact.name, contact.postal_address) == ("Duty officer", "B")


@pytest.mark.parametrize(
    ("row", "cause"), [("GR,B,email,nobody,1", "valid email"), ("GR,A.,gts,ZZZZ,1", "row 2 names")]
)
def test_one_bad_row_stops_the_whole_import(registry, row, cause):
    before = written()
    with pytest.raises(InputError, match=f"Row 3.*{cause}"):
        run(listing("GR,A,gts,ZZZZ,1", row), registry.secretariat)
    assert written() == before


def test_a_failure_at_the_last_step_leaves_nothing(registry, monkeypatch):
    before = written()
    monkeypatch.setattr(importing, "summary", lambda plan: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        run(listing("MT,A,gts,ZZZZ,1"), registry.secretariat)
    assert written() == before


def test_only_the_file_that_was_previewed_is_imported(registry):
    shown = importing.preview(listing("GR,A,gts,ZZZZ,1"), registry.secretariat).fingerprint
    with pytest.raises(RuleError):
        importing.confirm(
            listing("GR,B,gts,ZZZZ,1"), registry.secretariat, file_name="", fingerprint=shown
        )


def test_only_the_secretariat_imports(registry):
    with pytest.raises(PermissionDenied):
        importing.confirm(listing("GR,A,gts,ZZZZ,1"), registry.greek, file_name="", fingerprint="")


def test_yes_in_a_gts_column_means_that_the_agency_is_connected(registry):
    data = b"Country,Agency,Email,GTS\nGR,NOA,duty@noa.example,Yes\nFR,CENALT,,No"

    run(data, registry.secretariat)

    assert list(Agency.objects.filter(has_gts=True)) == [registry.noa]
    assert importing.preview(data, registry.secretariat).plan.changed == []


def test_a_name_whose_initials_are_taken_brings_the_question_whether_it_is_that_agency(registry):
    data = listing("GR,National Observatory of Athens,email,new@noa.example,1")

    [problem] = importing.preview(data, registry.secretariat).plan.problems

    assert "the same agency as NOA, 'Agency NOA'? If so, write NOA." in problem.message
