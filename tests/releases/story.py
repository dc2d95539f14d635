"""Fills a database as use would, until every table of the portal has rows."""

from datetime import timedelta
from types import SimpleNamespace

from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.conf import settings
from django.utils import timezone

from bulletins import evidence, matrix_choices, warning_status
from bulletins import models as bulletins
from bulletins.content import Kind, Relation
from bulletins.duties import Duty
from bulletins.levels import Level
from bulletins.models.feeds import OverdueDuty
from bulletins.models.publishing import PublishingProcedure
from bulletins.sources import joining
from bulletins.zones import thresholds
from contacts.coasts import countries_by_stretch
from contacts.models import CoastAttribution
from dissemination import acknowledging, calling, dispatcher
from dissemination.models import GtsCircuit, GtsHeading, Heartbeat
from evaluation.kpis import catalogue, observations, other_providers
from evaluation.models.debriefs import Improvement
from evaluation.models.kpis import RecordStart
from evaluation.models.service_notices import Outage, OutageExplanation
from evaluation.post_event import deciding, proposing
from evaluation.post_event import subject as post_event
from evaluation.reports import rendering, review
from evaluation.service_notices import outages
from evaluation.wave_evaluation import asking, improving
from evaluation.wave_evaluation import subject as wave_report
from exercises import scheduling
from exercises.models.applications import PressRelease
from exercises.models.national import NationalAction
from exercises.models.wave_exercises import Reminder
from exercises.phase_a import control, schedules, steering
from tests.bulletins.products import scenes as ocean
from tests.bulletins.scenes import add_reading, issue_next, open_samos
from tests.evaluation.indian_ocean import scenes as files
from tests.evaluation.reports import scenes as reports
from tests.evaluation.waves import scenes as debriefs
from tests.exercises import wave_scenes
from tests.exercises.scenes import planned
from tests.fixtures.mail import MailReceiver
from tests.fixtures.registry import api_client, page_client


def tell(registry):
    """It goes on from the objects of ``tests.twp_portal.access``."""
    for chapter in (_people, _test, _exercise, _alert, _indian_ocean, _service, _sending):
        chapter(registry, timezone.now())


def _people(registry, now):
    registry.noa.contact_people.create(function="twfp", position="Υπεύθυνος βάρδιας")
    TOTP.activate(registry.colleague, generate_totp_secret())
    stretch = min(countries_by_stretch())
    CoastAttribution.objects.create(
        stretch=stretch, country_id="FR", changed_by=registry.secretariat
    )


def _test(registry, now):
    other = registry.other_operator  # The first provider has a live alert in force.
    registry = SimpleNamespace(**vars(registry) | {"operator": other, "provider": other.provider})
    version = reports.drafted(registry, title="Autumn test")
    version.report.edits.create(key="remarks", title="Remarks", text="One mailbox bounced.")
    review.comment(version, registry.french, "summary", "Agreed.", now)
    reports.publish(registry, version)
    planned(registry, title="Winter test", scheduled_at=now + timedelta(weeks=3))
    scheduling.run_due(now)


def _exercise(registry, now):
    scenario = wave_scenes.scenario(registry, wave_scenes.exercise(registry, title="Wave 2"))
    exercise, operator = scenario.exercise, registry.operator
    application = wave_scenes.application(scenario, registry.greek)
    application.points.create(name="Sitía", latitude=35.21, longitude=26.11)
    schedules.standard(scenario)
    run = control.start(scenario, operator, now, speed=60, is_automatic=False, despite_alert=True)
    while not run.steps.filter(bulletin__isnull=False).exists():
        steering.release(run.steps.pending().first(), operator, now)
    greek = {"country_id": "GR", "text": "Harbours were told."}
    NationalAction.objects.create(
        scenario=scenario, happened_at=now, agency=registry.noa, created_by=registry.greek, **greek
    )
    PressRelease.objects.create(exercise=exercise, edited_by=registry.greek, edited_at=now, **greek)
    Reminder.objects.create(exercise=exercise, kind="apply", due_on=exercise.apply_by)
    control.end(run, operator, now)
    asking.ask_due(now)
    debriefs.mark_all(exercise, registry.secretariat)
    wave_report.write(exercise, registry.secretariat, now)
    action = Improvement.objects.exclude(published_at=None).first()
    improving.track(action, registry.greek, now, stage="open", text="Posts are advertised.")


def _alert(registry, now):
    operator = registry.operator
    matrix_choices.pick(operator, "neam-2011", "As agreed")
    event = open_samos(registry)
    evidence.override(event, operator, areas=["FR:mediterranean"], level=Level.ADVISORY, reason="A")
    bulletin = issue_next(event, operator)
    acknowledging.acknowledge(bulletin.message, registry.greek)
    telephone = registry.noa.addresses.get(channel="voice")
    calling.log_call(bulletin.message, telephone, operator, reached=True, note="Understood")
    route, key = f"/api/v1/events/{event.pk}/warning-status/", {"Idempotency-Key": "first"}
    api_client(registry.greek).post(route, {"status": "warning"}, headers=key)
    bulletins.ObservedArrival.objects.create(reading=add_reading(event, operator), time=now)
    bulletins.SeaWatch.objects.get_or_create(event=event)
    station = bulletins.Station.objects.first()
    bulletins.Sample.objects.create(station=station, time=now, sensor="kos rad", level_m=0.42)
    received = bulletins.ReceivedMessage.objects.first()
    bulletins.MessagePlacement.objects.create(message=received, event=event, attached=True)
    OverdueDuty.objects.create(event=event, duty=Duty.NEXT_UPDATE, after_number=1, noticed_at=now)
    PublishingProcedure.objects.get_or_create(provider=registry.provider)
    issue_next(event, operator)


def _indian_ocean(registry, now):
    scene = ocean.indian_ocean(has_zones=True)
    operator = scene.operator
    thresholds.nominate(scene.lankan, 0.3, "Low coasts")
    bulletin = ocean.threat(scene)
    event, origin = bulletin.event, bulletin.revision.origin_time
    page_client(scene.lankan).get(f"/bulletins/{bulletin.pk}/")
    warning_status.report(event, scene.lankan, bulletins.WarningStatus.Status.WARNING)
    further = ocean.open_sumatra(scene, time=origin + timedelta(minutes=30), magnitude=8.2)
    joining.join(further, event, operator, Relation.AFTERSHOCK)
    ocean.forecast(further, operator)
    issue_next(event, operator, Kind.POTENTIAL_THREAT)

    catalogue.import_catalogue(operator, (files.USGS + files.usgs_row(origin)).encode(), now)
    gauges = files.GAUGES + files.gauge_row(origin)
    observations.import_observations(operator, gauges.encode(), now)
    RecordStart.objects.create(provider=scene.provider, since=now - timedelta(days=100))
    other_providers.enter(registry.secretariat, "DELTA", now.year, "Report", {"1": (9, 80)}, now)
    assessment = proposing.propose(event, registry.secretariat, now)
    asked, later = [scene.lankan.agency], now + timedelta(days=3)
    deciding.open_survey(assessment, registry.secretariat, asked, now + timedelta(days=30), later)
    post_event.write(assessment, registry.secretariat, now)


def _service(registry, now):
    outages.keep_watch(now, is_down=False)
    OutageExplanation.objects.create(
        outage=Outage.objects.first(),
        provider=registry.provider,
        reason="A restart",
        created_by=registry.operator,
        created_at=now,
    )


def _sending(registry, now):
    with MailReceiver().running() as relay:
        relay.refusals["standby@noa.example"] = "550 No such mailbox"
        settings.CHANNELS = {"email": relay.url}
        dispatcher.drain("email")
    GtsCircuit.objects.get_or_create(defaults={"bulletins": 1, "files": 1})
    GtsHeading.objects.create(minute=now, stem=f"WEME40 ZZZZ {now:%d%H%M}")
    Heartbeat.objects.create(name="sweeper", seen_at=now)
    rendering.render_due(now)
