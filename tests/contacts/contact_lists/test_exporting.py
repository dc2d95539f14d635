import io

import openpyxl
import pytest
from pypdf import PdfReader

from common.pdf import PdfUnavailableError
from common.tables.writing import Format
from contacts.contact_lists import importing
from contacts.contact_lists.exporting import Layout, export
from contacts.contact_lists.reports import report_on
from contacts.models import Address, Agency, ContactPerson, Country
from tests.contacts.contact_lists.test_importing import run
from tests.pdfs import require_pango

AWKWARD = [
    ("email", "third@noa.example", 4),
    ("email", "=also@noa.example", 1),
    ("fax", "+442079460001", 2),
    ("sms", "+447700900001", 1),
    ("gts", "ZZZZ", 1),
    ("aftn", "ZZZZYMYX", 3),
    ("webhook", "https://noa.example/hook?a=1,2;b", 1),
    ("mqtt", "gr-example", 1),
]


@pytest.fixture
def awkward(registry):
    for channel, value, rank in AWKWARD:
        Address.objects.create(agency=registry.noa, channel=channel, value=value, rank=rank)
    ContactPerson.objects.create(
        agency=registry.noa,
        function="twfp",
        name='=HYPERLINK("x")',
        postal_address="1  Quay;\r\nΑθήνα",
        fax="+442079460009",
    )
    ContactPerson.objects.create(agency=registry.gsi, function="tnc", name="National officer")
    country = Country.objects.create(code="XA", name="Not in ISO")
    Agency.objects.create(country=country, acronym="-1", name="@Nothing <yet>")
    Address.objects.create(agency=registry.provider.agency, channel="fax", value="+442079460002")
    return registry


def stored():
    fields = ("agency__country", "agency__acronym", "channel", "value", "rank")
    return set(Address.objects.values_list(*fields))


@pytest.mark.parametrize("ending", Format)
@pytest.mark.parametrize("layout", Layout)
@pytest.mark.slow
def test_an_export_imports_back_unchanged_and_restores_what_is_lost(awkward, layout, ending):
    data, before = export(awkward.secretariat, layout, ending).content, stored()
    plan = importing.preview(data, awkward.secretariat).plan
    assert (plan.problems, plan.notes, plan.changed) == ([], [], [])
    Address.objects.all().delete()
    run(data, awkward.secretariat)
    assert stored() == before


def test_table_one_has_the_manuals_header_and_names_a_country_once(awkward):
    data = export(awkward.secretariat, Layout.TABLE_ONE, "xlsx").content
    sheet = openpyxl.load_workbook(io.BytesIO(data)).active
    upper, lower, *rows = sheet.values
    assert upper[6:9] == ("Fax message", None, "E-mail message")
    assert lower[2:8] == ("Name", "Address", "E-mail", "Fax", "Primary", "Alternate")
    assert [row[:2] for row in rows[2:4]] == [("Ireland", "GSI"), (None, "MET")]
    assert rows[2][2] == "National officer"
    assert "f" not in {cell.data_type for row in sheet for cell in row}


def test_an_export_holds_only_what_the_user_may_see(registry):
    def agencies():
        data = export(registry.greek, Layout.PLAIN, "csv").content
        return {address["agency"] for address in report_on(data)["addresses"]}

    assert agencies() == {"NOA"}
    Agency.objects.filter(acronym="MET").update(shares_details=True)
    assert agencies() == {"NOA", "MET"}


@pytest.mark.parametrize("layout", Layout)
def test_the_pdf_holds_every_address_that_the_user_may_see(awkward, layout):
    try:
        data = export(awkward.greek, layout, "pdf").content
    except PdfUnavailableError as error:
        pytest.skip(str(error))
    text = "".join(PdfReader(io.BytesIO(data)).pages[0].extract_text().split())
    assert [a.value for a in awkward.noa.addresses.all() if a.value not in text] == []
    assert "cenalt" not in text


def test_table_one_gives_back_addresses_of_equal_rank(registry):
    registry.noa.addresses.update(rank=1)

    data = export(registry.greek, Layout.TABLE_ONE, "csv").content

    assert [address["rank"] for address in report_on(data)["addresses"]] == [1, 1, 1]


def test_the_pdf_breaks_a_long_mailbox_between_its_words(registry):
    require_pango()
    words = ["seismological", "observatory", "geodynamics", "institute", "example"]
    registry.noa.addresses.create(channel="email", value="{}.{}@{}-{}.{}".format(*words), rank=3)

    data = export(registry.greek, Layout.TABLE_ONE, "pdf").content

    text = PdfReader(io.BytesIO(data)).pages[0].extract_text()
    assert [word for word in words if word not in text] == []
