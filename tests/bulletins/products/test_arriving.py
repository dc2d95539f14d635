"""Products as they arrive at real receivers on this machine."""

from bulletins.content import Kind
from dissemination.dispatcher import drain
from tests.bulletins.products.scenes import HEIGHT, LIST, open_sumatra, threat
from tests.bulletins.scenes import issue_next
from twp_portal.demo import inbox


def words(text):
    return " ".join(text.upper().split())


def test_public_and_navarea_products_and_their_cancellations_arrive(ocean, relay, tmp_path):
    bulletin = threat(ocean)
    issue_next(bulletin.event, ocean.operator, Kind.RETRACTION)

    for channel in ("email", "gts"):
        drain(channel)

    def copies(product, texts):
        """A cancellation's quotation is no copy of the original."""
        cancels = bool(product.cancels)
        found = (text for text in texts if ("CANCELLATION MESSAGE" in text) == cancels)
        return sum(words(product.text) in text for text in found)

    def mailed(address):
        return [words(mail.get_body(["plain"]).get_content()) for mail in relay.mails_to(address)]

    filed = [words(path.read_text()) for path in tmp_path.rglob("*.ua")]
    public, navarea = (bulletin.products.get(series=each) for each in ("public", "navarea"))
    for product in (public, public.cancellation):
        assert [copies(product, mailed(each)) for each in (LIST, "duty@obs.example")] == [1, 1]
        assert copies(product, filed) == 1
    for product in (navarea, navarea.cancellation):
        assert copies(product, mailed("duty@nav.example")) == 1
        assert copies(product, [*filed, *mailed(LIST)]) == 0
    outside = [*filed, *mailed(LIST), *mailed("duty@obs.example"), *mailed("duty@nav.example")]
    assert not any("GALLE" in text or f"{HEIGHT}M" in text for text in outside)


def test_the_demo_inbox_lists_a_public_products_cap(ocean):
    product = issue_next(open_sumatra(ocean), ocean.operator).products.public().get()

    [document] = inbox.cap_documents(ocean.observer)

    assert (document["reference"], document["title"]) == (
        product.reference,
        product.message.subject,
    )
