import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from contacts.models import Address, Agency
from tests.contacts.contact_lists.test_importing import listing, run
from tests.fixtures.registry import page_client

PAGE = "/registry/contact-list/"


@pytest.fixture
def client(registry):
    return page_client(registry.secretariat)


def upload(client, data):
    return client.post(f"{PAGE}preview/", {"file": SimpleUploadedFile("list.csv", data)})


def confirm(client, preview):
    return client.post(f"{PAGE}import/", preview.context["confirmation"].initial, follow=True)


def test_the_secretariat_previews_and_then_imports_once(client):
    preview = upload(client, listing("MT,<b>CP,gts,ZZZZ,1", "GR,NOA,email,new@noa.example,1"))
    assert "Would receive no bulletins:</b> &lt;b&gt;CP (Malta)" in preview.text
    assert "Moves down" in preview.text
    assert "Addresses: 2 added" in confirm(client, preview).text
    assert "already holds everything" in confirm(client, preview).text


def test_a_change_since_the_preview_leads_to_a_new_preview(registry, client):
    preview = upload(client, listing("GR,CP,gts,ZZZZ,1"))
    Address.objects.create(agency=registry.noa, channel="gts", value="ZZZZ")
    again = confirm(client, preview)
    assert "changed since the preview" in again.text
    assert not Agency.objects.filter(acronym="CP").exists()
    assert "Agencies: 1 added" in confirm(client, again).text


def test_problems_are_listed_and_no_import_is_offered(client):
    page = upload(client, listing("GR,CP,email,nobody,1")).text
    assert "1 problem to correct" in page
    assert "Import these changes" not in page
    assert "This is a PDF document" in upload(client, b"%PDF-1.7").text


def test_others_are_offered_only_the_export(registry):
    client = page_client(registry.greek)
    assert "Preview the import" not in client.get(PAGE).text
    assert "attachment" in client.get(f"{PAGE}export/plain.csv")["Content-Disposition"]
    assert client.get(f"{PAGE}export/plain.exe").status_code == 404


def test_preview_and_export_make_as_many_queries_at_ten_times_the_size(registry, client):
    def queries(size):
        run(listing(*(f"GR,A{n},gts,ZZZZ,1" for n in range(size))), registry.secretariat)
        rows = (f"GR,A{n},gts,YYYY,1" for n in range(2 * size))
        with CaptureQueriesContext(connection) as captured:
            assert "Import these changes" in upload(client, listing(*rows)).text
            assert client.get(f"{PAGE}export/table1.csv").status_code == 200
        return len(captured)

    client.get(PAGE)
    assert queries(2) == queries(20)
