import pytest

from tests.fixtures.registry import page_client
from twp_portal.navigation import links


@pytest.mark.parametrize(
    ("path", "current"),
    [
        ("/", ["Home"]),
        ("/events/new/", ["New earthquake"]),
        ("/events/7/", ["Events"]),
        ("/bulletins/7/calls/", ["Events"]),
        ("/procedures/matrix/", ["Procedures"]),
        ("/account/", []),
    ],
)
def test_the_current_section_is_marked(registry, path, current):
    assert [link.label for link in links(registry.operator, path) if link.is_current] == current


def test_the_urgent_link_is_first_and_nobody_is_offered_a_page_that_refuses_them(registry):
    assert links(registry.operator, "/")[0].url == "/events/new/"
    for user in (registry.operator, registry.greek, registry.viewer, registry.secretariat):
        client = page_client(user)
        assert {client.get(link.url).status_code for link in links(user, "/")} == {200}
