"""``tests/twp_portal/test_access.py`` checks who may fetch each kind of attachment."""

from common import attachments
from common.models import Attachment
from tests.fixtures.registry import page_client
from tests.twp_portal.access import exercises, national, questionnaires, wave_plans
from tests.twp_portal.access import registry as nominations

PAGE = b"<script>alert(1)</script>"


def attachment_paths(registry):
    for section in (exercises, national, nominations, questionnaires, wave_plans):
        values = section.objects(registry)
        for line, users in section.ADMITTED.items():
            if line.startswith("GET") and ("/files/{" in line or "/documents/{" in line):
                user = getattr(registry, max(users - {"signed_out"}))
                yield user, "/" + line.removeprefix("GET ").format(**values)


def test_an_attachment_is_saved_never_shown_and_only_reached_through_its_owner(registry):
    paths = list(attachment_paths(registry))
    anothers = attachments.store("another.pdf", b"%PDF-")
    assert len(paths) == 6

    for user, path in paths:
        client = page_client(user)
        answer = client.get(path)
        assert answer["Content-Disposition"].startswith("attachment;"), path
        assert answer["Content-Type"] == "application/octet-stream"
        assert answer["X-Content-Type-Options"] == "nosniff"
        assert answer["Content-Security-Policy"] == "sandbox"
        assert "no-store" in answer["Cache-Control"]
        assert client.get(f"{path.rsplit('/', 2)[0]}/{anothers.pk}/").status_code == 404, path


def test_a_files_name_sets_neither_its_type_nor_a_header():
    answer = attachments.serve(Attachment(name='a"\r\nSet-Cookie: b.html', content=PAGE))

    assert answer["Content-Type"] == "application/octet-stream"
    assert answer["Content-Disposition"].endswith("a%22%0D%0ASet-Cookie%3A%20b.html")
