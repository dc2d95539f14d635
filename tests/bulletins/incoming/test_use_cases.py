import pytest
from django.core.exceptions import PermissionDenied

from bulletins import events
from bulletins.content import Kind
from bulletins.incoming import attaching, comparing
from bulletins.incoming.receiving import receive
from bulletins.models import ReceivedMessage, ReceivedOriginal
from common.errors import RuleError
from common.models import AuditEntry
from common.modes import Mode
from contacts.models import Subscription
from dissemination.channels.gts.formats import envelope
from tests.bulletins.incoming.messages import ROW, mailed, neam, under
from tests.bulletins.incoming.scenes import enter, recent
from tests.bulletins.scenes import alert, issue_next, open_samos, samos


def table(event, user):
    comparison = comparing.for_event(event, user)
    providers = [position.provider for position in comparison.positions]
    return providers, {row.country: row.levels for row in comparison.disagreements}


def test_a_copy_by_another_channel_is_dropped_and_the_first_ones_bytes_are_kept(registry):
    data = envelope(1, "WEMM40 ZZZZ 301157", neam()).encode()
    first = enter(registry.greek, data)
    [again] = receive(registry.greek, mailed(" ".join(neam().split()) + "\nSent from a phone"))

    assert (again.duplicate, again.received) == (True, first)
    assert bytes(ReceivedOriginal.objects.get().data) == data
    assert AuditEntry.objects.filter(action="message.duplicate-dropped").count() == 1


def test_a_real_bulletins_text_and_cap_are_one_message(registry):
    bulletin = alert(registry)
    first = enter(registry.greek, bulletin.text)

    assert (enter(registry.greek, bulletin.cap), first.message.warnings) == (first, ())
    assert table(bulletin.event, registry.greek) == (["ALPHA"], {})


def test_a_correction_another_mode_and_another_part_are_no_duplicates(registry):
    texts = [
        neam(),
        neam(levels=under("TSUNAMI ADVISORY", "GREECE")),
        neam(rows=ROW.replace("1210Z", "1205Z")),
        neam(title="TSUNAMI EXERCISE MESSAGE"),
        neam(provider="DELTA"),
    ]

    assert len({enter(registry.greek, text).pk for text in texts * 2}) == len(texts)


def test_what_is_not_understood_is_kept_once(registry):
    note, scan = enter(registry.greek, "Big wave"), enter(registry.greek, b"%PDF-\x00")

    assert (note.text, note.message, note.mode) == ("Big wave", None, "")
    assert (bytes(scan.original.data), "PDF" in scan.problem) == (b"%PDF-\x00", True)
    assert enter(registry.greek, "Big\r\nwave\r\n") == note != enter(registry.greek, b"%PDF-2")


def test_a_message_stays_with_the_agency_that_entered_it(registry):
    greek, french = enter(registry.greek, neam()), enter(registry.french, neam())

    assert list(ReceivedMessage.objects.visible_to(registry.viewer)) == [greek] != [french]
    assert not ReceivedMessage.objects.visible_to(registry.operator)
    with pytest.raises(PermissionDenied):
        enter(registry.viewer, neam())


def test_an_event_entered_later_gets_the_messages_of_its_time_place_and_mode(registry):
    user = registry.operator
    near = enter(user, recent(9, place="38.50 NORTH 26.00 EAST"))
    far = enter(user, recent(place="37.90 NORTH 16.78 EAST"))
    enter(user, recent(15))
    enter(user, recent(title="TSUNAMI EXERCISE MESSAGE"))
    event = open_samos(registry)

    assert comparing.for_event(event, user).messages == [near]
    assert (attaching.events_of(near, user), attaching.events_of(far, user)) == ([event], [])

    attaching.place(near, event, user, attached=False)
    attaching.place(far, event, user, attached=True)

    assert comparing.for_event(event, user).messages == [far]
    assert (attaching.events_of(near, user), attaching.events_of(far, user)) == ([], [event])


def test_an_exercise_message_cannot_be_attached_to_a_live_event(registry):
    exercise = enter(registry.operator, recent(title="TSUNAMI EXERCISE MESSAGE"))

    with pytest.raises(RuleError, match="mode is exercise and the event's is live"):
        attaching.place(exercise, open_samos(registry), registry.operator, attached=True)


def test_only_each_providers_latest_message_counts_whichever_came_last(registry):
    user, event = registry.operator, open_samos(registry)
    enter(user, recent(number=2, levels=under("TSUNAMI WATCH CANCELLATION", "GREECE")))
    enter(user, recent(provider="GAMMA CANDIDATE", levels=under("TSUNAMI WATCH", "IRELAND")))

    assert table(event, user) == (["ALPHA", "GAMMA"], {"GR": ["watch", "information"]})


def test_another_provider_in_the_portal_counts_once_it_has_issued(registry):
    ours = alert(registry).event
    theirs = events.open_event(registry.other_operator, Mode.LIVE, samos())
    assert table(ours, registry.operator) == ([], {})

    issue_next(theirs, registry.other_operator)
    assert table(ours, registry.operator) == (["ALPHA", "BETA"], {})

    issue_next(theirs, registry.other_operator, Kind.CANCELLATION)
    assert table(ours, registry.operator)[1].keys() > {"GR", "FR"}
    assert table(ours, registry.greek) == ([], {})

    Subscription.objects.create(agency=registry.noa, provider=theirs.provider)
    assert table(ours, registry.greek) == (["ALPHA", "BETA"], {"GR": ["watch", "information"]})


def test_an_event_is_opened_once_and_in_the_messages_mode(registry):
    received = enter(registry.operator, recent(title="TSUNAMI EXERCISE MESSAGE"))
    event = attaching.open_event(received, registry.operator)

    assert (event.mode, event.revision.assessment.earthquake.magnitude) == ("exercise", 7)
    assert event.latest_bulletin is None
    assert attaching.open_event(received, registry.colleague) == event


def test_a_test_message_opens_no_event(registry):
    received = enter(registry.operator, recent(title="TSUNAMI COMMUNICATION TEST MESSAGE"))

    with pytest.raises(RuleError, match="Only a live or exercise message"):
        attaching.open_event(received, registry.operator)


def test_an_indian_ocean_bulletin_that_is_cut_short_is_given_no_level(registry):
    text = (
        "TSUNAMI BULLETIN NUMBER 3\nIOTWMS TSUNAMI SERVICE PROVIDER GAMMA\n"
        "ISSUED AT 0130 UTC FRIDAY 04 JANUARY 2019\n\nMagnitude: 8.1\nOrigin Time: 0045 UTC"
    )
    received = enter(registry.greek, text)

    assert (received.message.format, received.message.level) == ("iotwms", None)
    assert "No level can be read from it. Read the text." in received.message.warnings
