from datetime import timedelta

from bulletins.models import Event
from dissemination.models import Delivery
from exercises.models.schedules import Rehearsal
from exercises.phase_b.journal import journal
from tests.bulletins.scenes import issue_next
from tests.exercises.phase_a import scenes
from tests.exercises.phase_a.scenes import step
from tests.fixtures.registry import api_client, page_client


def test_an_inject_reaches_only_its_addressees_and_only_once_sent(scenario, start, registry):
    scenes.inject(scenario, minutes=3, to=[registry.noa], title="<b>Flood</b>")
    run, greek, team = start(), page_client(registry.greek), page_client(registry.secretariat)
    inject = step(run, 3)
    assert "Flood" not in greek.get("/").text

    team.post(f"/run-steps/{inject.pk}/release/")

    assert "&lt;b&gt;Flood" in greek.get("/").text
    french = page_client(registry.french).get("/").text
    assert "is playing the scenario" in french
    assert "Flood" not in french
    assert {each.agency for each in step(run, 3).message.deliveries.all()} == {registry.noa}
    greek.post(f"/run-steps/{inject.pk}/acknowledge/")
    assert "1 of 1 agencies acknowledged" in team.get(run.get_absolute_url()).text
    assert journal(scenario, registry.noa.country)[-1].text.startswith("Acknowledged the inject")


def test_the_console_says_when_no_scheduler_is_running(start, registry, time_machine):
    run = start()
    time_machine.shift(timedelta(minutes=1))

    assert "scheduler may be down" in page_client(registry.operator).get(f"/runs/{run.pk}/").text


def test_the_console_works_over_rest(scenario, registry):
    api = api_client(registry.operator)

    def post(path, **body):
        return api.post(f"/api/v1/{path}/", body, format="json")

    assert post(f"scenarios/{scenario.pk}/runs", speed=7).status_code == 400
    run = post(f"scenarios/{scenario.pk}/runs", speed=60, is_automatic=False).json()
    own, steps = f"runs/{run['id']}", {each["minutes"]: each["id"] for each in run["steps"]}
    assert post(f"run-steps/{steps[10]}/release").json()["seconds_after_t0"] == 600
    post(f"run-steps/{steps[40]}/skip")
    post(f"run-steps/{steps[90]}/shift", minutes=5)
    stranger = [registry.outsider.agency_id]
    assert post(f"{own}/injects", title="A", text="B", addressees=stranger).status_code == 400
    assert post(f"{own}/injects", title="A", text="B").status_code == 201
    post(f"{own}/pause")
    assert post(f"run-steps/{steps[20]}/release").status_code == 409
    post(f"{own}/resume")
    actions = [each["action"] for each in post(f"{own}/end").json()["log"]]
    assert actions == ["start", "send", "skip", "shift", "send", "pause", "resume", "end"]


def test_a_rehearsal_is_timed_and_private_and_sends_nothing(scenario, registry, time_machine):
    client, url = page_client(registry.operator), f"/scenarios/{scenario.pk}/rehearsals/"
    for minutes in (4, 11):
        assert "Next: Initial alert" in client.post(url, follow=True).text
        event = Rehearsal.objects.last().event
        time_machine.shift(timedelta(minutes=minutes))
        issue_next(event, registry.operator)
    assert "Add a reading: Chania" in client.get(event.get_absolute_url()).text
    issue_next(event, registry.operator)

    latest = client.get(url).text.split("<tbody>")[1]

    for words in [
        "11 min 00 s",
        "Late",
        "10 min 00 s",
        "4 min 00 s",
        "You entered 0 of 1 readings",
    ]:
        assert words in latest
    assert not Delivery.objects.exists()
    assert "no address here" not in client.get(event.get_absolute_url()).text
    for other in (registry.colleague, registry.greek, registry.secretariat):
        assert not Event.objects.visible_to(other).exists()
