from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from common.errors import InputError, RuleError
from contacts.models import Address, Subscription
from evaluation.kpis import scorecards
from evaluation.models.service_notices import Outage, ServiceNotice
from evaluation.service_notices import announcing, outages, periods
from tests.bulletins.products.scenes import sent_to
from tests.fixtures.registry import api_client, page_client

MINUTE = timedelta(minutes=1)


def announce(ocean, kind, now, **given):
    particulars = announcing.Particulars(kind=kind, title="New site", description="Moved.", **given)
    return announcing.announce(ocean.operator, particulars, now)


@pytest.mark.parametrize(
    ("kind", "starts", "is_short"),
    [
        ("major_change", (2031, 4, 30, 9), False),
        ("major_change", (2031, 4, 30, 8), True),
        ("minor_change", (2031, 2, 28, 9), False),
        ("minor_change", (2031, 2, 27, 9), True),
        ("major_interruption", (2031, 3, 31, 9), True),
        ("minor_interruption", (2031, 1, 31, 10), False),
    ],
)
def test_periods_of_notice_are_calendar_months(kind, starts, is_short):
    announced_at = datetime(2031, 1, 31, 9, tzinfo=UTC)

    assert bool(periods.shortfall(kind, announced_at, datetime(*starts, tzinfo=UTC))) == is_short


def test_a_short_notice_warns_and_is_then_sent_once_and_recorded(ocean):
    client, start = page_client(ocean.operator), timezone.now() + timedelta(days=10, hours=1)
    typed = {"kind": "major_change", "title": "New site", "description": "A <new> address."}
    typed["starts_at"] = f"{start:%Y-%m-%d %H:%M}"

    assert "The notice is 10 days" in client.post("/service-notices/new/", typed).text
    assert not ServiceNotice.objects.exists()
    for _ in range(2):
        page = client.post("/service-notices/new/", typed | {"send": ""}, follow=True).text

    [letter] = ServiceNotice.objects.get(shortfall__contains="needs 3 months").letters.all()
    assert "Short notice" in page
    assert "A <new> address." in letter.message.text
    assert {address.partition("@")[0] for address in sent_to(letter.message)} == {
        *("duty", "lankan", "maldivian", "secretariat")
    }
    theirs = page_client(ocean.lankan).get(letter.notice.get_absolute_url()).text
    assert "duty@lka.example" in theirs
    assert "duty@mdv.example" not in theirs


def test_an_interruption_is_followed_from_its_notice_to_the_return(ocean, settings):
    settings.CHANNELS = settings.CHANNELS | {"sms": "kannel://user:secret@127.0.0.1:9"}
    Address.objects.create(agency=ocean.lankan.agency, channel="sms", value="+447700900001")
    now = timezone.now()
    planned = {"starts_at": now + timedelta(days=99), "ends_at": now + timedelta(days=100)}
    notice = announce(ocean, "major_interruption", now - 60 * MINUTE, **planned)
    assert not notice.shortfall

    def step(name, **more):
        path = f"/api/v1/service-notices/{notice.pk}/steps/"
        return api_client(ocean.operator).post(path, {"step": name, **more}, format="json")

    assert step("ended").status_code == 409
    assert step("began", at=now - 30 * MINUTE).json()["shortfall"]
    assert "The service of GAMMA is interrupted" in page_client(ocean.lankan).get("/").text
    assert step("withdrawn").status_code == 409
    assert step("ended", at=now - 40 * MINUTE).status_code == 400
    assert step("ended").json()["state"] == step("ended").json()["state"] == "restored"

    steps = list(notice.letters.values_list("step", flat=True))
    assert steps == ["announced", "began", "began", "ended", "ended"]
    assert sent_to(notice.letters.last().message) == ["+447700900001"]


def test_what_cannot_be_is_refused_with_its_cause(ocean):
    now = timezone.now()
    for kind, given, cause in [
        ("minor_change", {}, "when it starts"),
        ("minor_change", {"starts_at": now, "ends_at": now}, "has no end"),
        ("minor_interruption", {"starts_at": now}, "expected back"),
        ("minor_interruption", {"starts_at": now, "ends_at": now - MINUTE}, "before the start"),
        ("unplanned_interruption", {"starts_at": now + 60 * MINUTE}, "in the future"),
    ]:
        with pytest.raises(InputError, match=cause):
            announce(ocean, kind, now, **given)
    Subscription.objects.all().delete()
    with pytest.raises(RuleError, match="Nobody would get"):
        announce(ocean, "unplanned_interruption", now)
    assert not ServiceNotice.objects.exists()


def test_outages_that_the_portal_sees_count_until_they_are_explained(ocean):
    start = timezone.now().replace(month=6, day=1) + timedelta(days=365)
    looks = {0: True, 20: False, 21: False, 31: False, 32: True, 33: True, 72: False, 73: False}
    for minute, is_down in looks.items():
        for _ in range(2):
            outages.keep_watch(start + minute * MINUTE, is_down=is_down)
    down, silent = Outage.objects.all()
    now = start + 73 * MINUTE

    def minutes_lost():
        card = scorecards.of_provider(ocean.provider, start.year, ocean.operator, now)
        return round(53 * (1 - card.result("F1").value / 100))

    assert (silent.cause, down.cause, minutes_lost()) == ("silent", "channels", 10 + 40)
    client = page_client(ocean.operator)
    assert "has seen 2 outages" in client.get("/").text

    client.post(f"/service-notices/outages/{silent.pk}/dismiss/", {"reason": "Only beat stopped."})
    assert minutes_lost() == 40
    told = {"starts_at": down.began_at - MINUTE, "ends_at": down.ended_at}
    notice = announce(ocean, "unplanned_interruption", now, **told)
    assert (minutes_lost(), outages.unexplained(ocean.provider, now)) == (41, [])
    assert "is back" in notice.letters.get().message.text
