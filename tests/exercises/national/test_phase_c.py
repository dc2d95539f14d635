import io

import pypdf
import pytest

from common.errors import InputError, RuleError
from dissemination.parcels import pack
from exercises.models.assistance import NO_MODULES, Asset, AssistanceRequest, AssistanceStep
from exercises.phase_c import annex, board, drafting, stepping
from exercises.phase_c.transitions import TRANSITIONS, Party, obstacle
from tests.bulletins.scenes import alert
from tests.exercises.national import scenes
from tests.fixtures.registry import page_client
from tests.pdfs import require_pango


@pytest.fixture
def stage(registry):
    return scenes.stage(registry)


def domains(step):
    addresses = step.message.deliveries.values_list("address", flat=True)
    return {each.partition("@")[2].removesuffix(".example") for each in addresses} - {"people"}


def test_the_table_has_every_step_and_nothing_follows_the_closing():
    assert list(TRANSITIONS) == AssistanceStep.Action.values
    assert all(
        obstacle(action, party, "closed", offer)
        for action in TRANSITIONS
        for party in Party
        for offer in ("", "offered")
    )
    assert len(Asset) - len(NO_MODULES) == 17 + 1


def test_a_request_goes_from_draft_to_accepted_offer_and_each_step_is_told(stage):
    request = scenes.drafted(stage)
    assert not stage.centre.requests.exists()
    stepping.take(stage.greece, request, "submit")
    assert not stage.france.requests.exists()
    assert board.waiting_for(stage.centre) == ["The request of Greece waits to be passed on."]
    stepping.take(stage.centre, request, "pass_on")
    rescue, tents = request.needs.all()

    offer, again = (stepping.make_offer(stage.france, rescue, quantity=3) for _ in range(2))
    unanswered = stepping.make_offer(stage.france, tents, quantity=500)
    with pytest.raises(RuleError, match="is for the requesting country"):
        stepping.take(stage.france, request, "accept", offer=offer)
    for _ in range(2):
        stepping.take(stage.greece, request, "accept", offer=offer)

    tallies = board.card(stage.centre, request).tallies
    assert [(t.offered, t.accepted, t.lacking) for t in tallies] == [(0, 3, 1), (500, 0, 2000)]
    stepping.take(stage.france, request, "withdraw", offer=again)
    stepping.take(stage.greece, request, "close")
    unanswered.refresh_from_db()
    assert (unanswered.state, board.card(stage.centre, request).tallies[0].lacking) == ("lapsed", 4)
    steps = list(request.steps.all())
    taken = ["submit", "pass_on", "offer", "offer", "accept", "withdraw", "close"]
    assert [step.action for step in steps] == taken
    assert domains(steps[0]) == {"noa", "centre"}
    assert all(domains(step) == {"noa", "centre", "cenalt"} for step in steps[1:])
    assert {pack(s.message.deliveries.first(), s.message).mode for s in steps} == {"exercise"}
    assert "Heavy urban search and rescue: 4" in steps[1].message.text


def test_the_form_keeps_an_incomplete_draft_and_sends_a_whole_one(stage):
    pages = page_client(stage.greece.user)
    url = pages.post(f"{stage.greece.get_absolute_url()}new/")["Location"]
    rows = {"needs-TOTAL_FORMS": 1, "needs-INITIAL_FORMS": 0}
    typed = {"authority": "Ministry", "fuel": "paid", "entry_points": "Port: 35.49N 24.08E", **rows}

    refused = pages.post(url, {**typed, "version": 0, "send": ""}, follow=True)
    assert "Saved, but not sent" in refused.text
    assert "Port: 35.4900 N, 24.0800 E" in refused.text
    typed |= scenes.FORM | {"contact_details": "Desk", "needs-0-asset": "pumping"}
    assert "Say how many" in pages.post(url, {**typed, "version": 1, "send": ""}).text
    pages.post(url, {**typed, "needs-0-quantity": 5, "version": 1, "send": ""})

    request = AssistanceRequest.objects.get()
    assert (request.state, request.host_support) == ("submitted", {"fuel": "paid"})


def test_the_printed_request_has_every_section_and_the_mark_on_every_page(stage):
    require_pango()
    url = f"{scenes.drafted(stage).get_absolute_url()}files/form/"

    pdf = page_client(stage.greece.user).get(url).content

    pages = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages]
    assert [page.count(annex.MARK) for page in pages] == [2, 2]
    assert all(str(heading) in " ".join(pages) for heading in annex.SECTIONS)


def test_an_update_is_told_but_never_drops_an_offer_or_a_colleagues_work(stage):
    request = scenes.passed_on(stage)
    need = request.needs.first()
    stepping.make_offer(stage.france, need, quantity=1)
    more = [drafting.Wanted(id=need.pk, asset=need.asset, quantity=6)]

    with pytest.raises(InputError, match="has had offers"):
        drafting.save(stage.greece, request, {}, [], version=1)
    drafting.save(stage.greece, request, {}, more, version=1)
    with pytest.raises(RuleError, match="A colleague has saved"):
        drafting.save(stage.greece, request, {"hazards": "Gas"}, more, version=1)

    assert request.steps.last().note == "Changed: 4. Assistance requested."
    assert list(request.needs.values_list("quantity", flat=True)) == [6]


def test_nothing_is_sent_during_a_real_event_even_after_the_run_has_ended(registry, stage):
    run = scenes.run_of(stage.scenario, registry.operator, state="suspended")
    request = scenes.drafted(stage)

    with pytest.raises(RuleError, match="suspended for a real event"):
        stepping.take(stage.greece, request, "submit")
    run.state = "ended"
    run.save()
    alert(registry)
    with pytest.raises(RuleError, match="A real tsunami alert is in force"):
        stepping.take(stage.greece, request, "submit")

    assert (request.state, request.steps.count()) == ("draft", 0)


@pytest.mark.parametrize("typed", ["-6.1, 106.8", "6,1 S; 106,8 E", "6.1S 106.8E", "-6.1,106.8"])
def test_a_position_is_read_as_people_write_it(typed):
    assert annex.tidy_places(f"Port: {typed}\n") == "Port: 6.1000 S, 106.8000 E"
