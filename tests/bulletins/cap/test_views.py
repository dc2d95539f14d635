from uuid import uuid4

from bulletins import drafting, events
from bulletins.cap.links import document_url, feed_url
from common.modes import Mode
from tests.bulletins.cap.scenes import parsed, texts
from tests.bulletins.scenes import alert, issue_next


def test_anyone_with_the_address_gets_the_frozen_document_and_may_cache_it(registry, client):
    bulletin = alert(registry, Mode.EXERCISE)
    url = document_url(bulletin.reference)
    answer = client.get(url)

    assert answer.content == bulletin.cap.encode()
    assert answer["Content-Type"] == "application/cap+xml; charset=utf-8"
    assert "public" in answer["Cache-Control"]
    assert not answer.cookies
    assert client.get(url, headers={"If-None-Match": answer["ETag"]}).status_code == 304


def test_a_draft_has_no_document_and_no_cache_may_remember_that(registry, client):
    draft = drafting.draft(alert(registry).event, registry.operator)

    for reference in (draft.reference, uuid4()):
        answer = client.get(document_url(reference))
        assert answer.status_code == 404
        assert "max-age" not in answer.get("Cache-Control", "")


def test_the_feed_lists_only_the_providers_live_bulletins_newest_first(registry, client):
    first = alert(registry)
    second = issue_next(first.event, registry.operator)
    drafting.draft(first.event, registry.operator)
    alert(registry, Mode.EXERCISE)
    issue_next(events.open_test(registry.operator), registry.operator)
    feed = parsed(client.get(feed_url(registry.provider.pk)).text)
    other = parsed(client.get(feed_url(registry.other_operator.provider.pk)).text)

    assert feed.xpath("entry/link/@href") == [document_url(b.reference) for b in (second, first)]
    assert texts(feed, "entry/title")[1].startswith("Tsunami watch: M7.0")
    assert feed.findtext("updated") == second.issued_at.isoformat()
    assert other.findall("entry") == []


def test_a_poller_is_told_when_the_feed_has_not_changed(registry, client):
    url = feed_url(registry.provider.pk)
    seen = {"If-None-Match": client.get(url)["ETag"]}

    assert client.get(url, headers=seen).status_code == 304
    alert(registry)
    assert client.get(url, headers=seen).status_code == 200
