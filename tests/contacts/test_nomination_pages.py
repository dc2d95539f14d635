import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pypdf import PdfReader

from common import pdf
from contacts.models import Agency, ChangeRequest, Function
from contacts.nominations import requesting
from tests.contacts.scenes import approve, mail, propose, scan
from tests.fixtures.registry import api_client, make_agency, page_client
from tests.pdfs import require_pango


@pytest.fixture
def greek(registry):
    return page_client(registry.greek)


@pytest.fixture
def form_url(registry):
    return f"/registry/agencies/{registry.noa.pk}/forms/twfp/"


def as_shown(page):
    """What a browser would post for the form on this page, untouched."""
    form = page.context["form"]
    values = {field.name: field.value() for field in form if field.value()}
    methods = values.pop("methods", [])
    return values | {
        "before": page.context["before"],
        "methods": [method["address"] for method in methods] + [""],
        "methods_channel": [method["channel"] for method in methods] + [""],
    }


def test_numbers_are_stored_in_e164_however_they_are_typed(greek, form_url):
    typed = {
        "contact_mobile": "0044 7700 900 123",
        "voice": ["", "+44 (0)20 7946-0101", "210 000 0000"],
        "methods": ["Duty@NOA.example", "(+44) 20 7946 0001"],
        "methods_channel": ["email", "fax"],
    }

    greek.post(form_url, as_shown(greek.get(form_url)) | typed)

    after = ChangeRequest.objects.get().after
    assert after["contact_mobile"] == "+447700900123"
    assert after["voice"] == ["+442079460101", "+302100000000"]
    assert [method["address"] for method in after["methods"]] == [
        "Duty@noa.example",
        "+442079460001",
    ]


@pytest.mark.parametrize(
    ("addresses", "channels", "message"),
    [
        (["a@noa.example", "12"], ["email", "fax"], "Method 2: “12” is not a telephone number"),
        (["a@noa.example"], [""], "Method 1: Choose the channel"),
        (["a@noa.example", "a@NOA.example"], ["email", "email"], "given twice"),
        ([""], ["email"], "needs at least one method"),
    ],
)
def test_a_wrong_method_is_named_and_what_was_typed_is_kept(
    greek, form_url, addresses, channels, message
):
    typed = {"methods": addresses, "methods_channel": channels, "place": "Crete"}

    page = greek.post(form_url, as_shown(greek.get(form_url)) | typed)

    assert message in page.text
    assert f'value="{addresses[-1]}"' in page.text
    assert 'value="Crete"' in page.text


@pytest.mark.parametrize("form", Function)
@pytest.mark.parametrize("function", ["is_twfp", "is_ntwc"])
def test_no_form_takes_the_last_method_of_a_focal_point_or_warning_centre(registry, form, function):
    own = registry.provider.agency
    Agency.objects.filter(pk=own.pk).update(country="GR", **{function: True})
    own.addresses.create(channel="email", value="duty@alpha.example")
    client, url = page_client(registry.operator), f"/registry/agencies/{own.pk}/forms/{form}/"

    page = client.post(url, as_shown(client.get(url)) | {"methods": [""]})

    assert "needs at least one method" in page.text
    assert "shared by all of its forms" in page.text


def test_an_untouched_form_changes_nothing(registry, greek, form_url):
    Agency.objects.filter(pk=registry.noa.pk).update(comments="Two\nlines")
    values = as_shown(greek.get(form_url)) | {"comments": "Two\r\nlines"}

    assert "Nothing is changed" in greek.post(form_url, values).text


def test_a_form_left_open_does_not_undo_what_was_approved_meanwhile(registry, greek, form_url):
    left_open = as_shown(greek.get(form_url))
    approve(propose(registry.greek, methods=mail("new@noa.example")), registry.secretariat)

    greek.post(form_url, left_open | {"place": "Crete"})
    approve(ChangeRequest.objects.first(), registry.secretariat)

    assert registry.noa.addresses.get(channel="email").value == "new@noa.example"


def test_the_form_for_a_further_agency_refuses_one_that_exists(greek):
    url = "/registry/countries/GR/nominate/tnc/"

    page = greek.post(url, as_shown(greek.get(url)) | {"name": "Again", "acronym": "noa"})

    assert "is in the registry" in page.text


def test_the_secretariat_sees_the_difference_and_returns_it_for_correction(registry, greek):
    request = propose(registry.greek, methods=mail("duty@noa.example", "<b>@noa.example"))
    desk = page_client(registry.secretariat)
    assert request.get_absolute_url() in desk.get("/to-do/").text
    page = desk.get(request.get_absolute_url()).text
    assert "<del>E-mail standby@noa.example</del>" in page
    assert "<ins>E-mail &lt;b&gt;@noa.example</ins>" in page

    decision = {"decision": "return", "version": 1, "note": "That is no mailbox."}
    desk.post(f"{request.get_absolute_url()}decide/", decision)

    url = f"{request.get_absolute_url()}correct/"
    assert request.get_absolute_url() in greek.get("/to-do/").text
    assert "That is no mailbox." in greek.get(url).text
    greek.post(url, as_shown(greek.get(url)) | {"methods": ["duty@noa.example", "b@noa.example"]})
    request.refresh_from_db()
    assert (request.state, request.version) == ("submitted", 2)


def test_a_scan_is_handed_out_only_as_a_download(registry, greek):
    url = propose(registry.greek, place="Crete").get_absolute_url()
    page = greek.post(f"{url}scan/", {"scan": SimpleUploadedFile("form.html", b"<script>")})
    assert "must end in" in page.text
    greek.post(f"{url}scan/", {"scan": scan()})

    answer = greek.get(f"{url}documents/scan/")

    assert answer.content == scan().read()
    assert answer["Content-Disposition"] == 'attachment; filename="signed.pdf"'


def test_the_printed_form_has_the_proposed_values_and_room_to_sign(registry, greek):
    require_pango()
    request = propose(registry.greek, place="Κρήτη <b>", methods=mail("new@noa.example"))

    printed = PdfReader(io.BytesIO(greek.get(f"{request.get_absolute_url()}pdf/").content))

    text = " ".join(page.extract_text() for page in printed.pages)
    for words in ("Κρήτη <b>", "new@noa.example", "Permanent Delegate to UNESCO", "Signature"):
        assert words in text


def test_every_printed_page_names_the_agency_the_request_and_its_version(registry, greek):
    require_pango()
    request = propose(registry.greek, comments="Line\n" * 40)

    pages = PdfReader(io.BytesIO(greek.get(f"{request.get_absolute_url()}pdf/").content)).pages

    assert len(pages) > 1
    for page in pages:
        text = " ".join(page.extract_text().split())
        assert f"NOA (Greece), request {request.pk}, version 1" in text


def test_without_pango_a_request_for_a_pdf_says_what_to_install(greek, form_url, monkeypatch):
    def missing():
        raise pdf.PdfUnavailableError("Install Pango.")

    monkeypatch.setattr(pdf, "_import_weasyprint", missing)

    assert "Install Pango." in greek.get(f"{form_url}pdf/").text


def test_details_are_seen_by_other_focal_points_only_with_consent(registry):
    def sees(user):
        pages = [f"/registry/agencies/{registry.noa.pk}/", "/registry/past/"]
        answers = [page_client(user).get(path) for path in pages]
        answers.append(api_client(user).get(f"/api/v1/agencies/{registry.noa.pk}/"))
        return {"standby@noa.example" in answer.text for answer in answers}

    assert sees(registry.outsider) == {False}
    approve(propose(registry.greek, shares_details=True), registry.secretariat)

    assert sees(registry.outsider) == {True}
    assert sees(registry.contact) == {False}  # A national contact is no focal point.


def test_any_member_can_check_where_a_providers_messages_come_from(registry):
    page = page_client(registry.outsider).get(f"/registry/providers/{registry.provider.pk}/")

    assert "bulletins@alpha.example" in page.text


@pytest.mark.parametrize(
    "path",
    [
        "/",
        "/registry/",
        "/registry/past/",
        "/registry/requests/",
        "/api/v1/agencies/",
        "/api/v1/change-requests/",
    ],
)
def test_a_list_makes_no_more_queries_at_ten_times_the_size(registry, path):
    client = (api_client if "api" in path else page_client)(registry.secretariat)

    def queries_after_adding(numbers):
        for number in numbers:
            make_agency(f"A{number}", registry.noa.country, registry.provider)
            propose(registry.greek, place=str(number))
            requesting.withdraw(propose(registry.french, place="x"), registry.french)
        client.get(path)
        with CaptureQueriesContext(connection) as captured:
            assert client.get(path).status_code == 200
        return len(captured)

    assert queries_after_adding(range(2)) == queries_after_adding(range(2, 20))
