"""Who takes part in a scenario, and who gets its messages."""

from django.db.models import F, Q, QuerySet

from bulletins.assessment import Place
from contacts.channels import Channel
from contacts.models import Address, Agency, Country, Region, Subscription, User
from contacts.models.countries import CountryQuerySet
from dissemination.queueing import Recipient
from exercises.models.applications import Choice, Contact, ExtraPoint
from exercises.models.wave_exercises import Scenario, WaveExercise
from forecast.member_states import IOTWMS_MEMBER_STATES

NATIONAL_FUNCTIONS = Q(is_ntwc=True) | Q(is_twfp=True) | Q(is_tnc=True)
IN_BOTH_REGIONS = {"FR", "GB"}


def countries_of(region: str) -> CountryQuerySet:
    if region == Region.IOTWMS:
        return Country.objects.filter(pk__in=list(IOTWMS_MEMBER_STATES))
    return Country.objects.exclude(pk__in=IOTWMS_MEMBER_STATES.keys() - IN_BOTH_REGIONS)


def national_agencies(region: str) -> QuerySet[Agency]:
    """A region's warning centres, focal points and national contacts.

    Its subscriptions say where an agency belongs. If it has none, its country does.
    """
    subscribed = Subscription.objects.filter(provider__region=region).values("agency")
    in_region = Q(country__in=countries_of(region))
    unsubscribed = ~Q(pk__in=Subscription.objects.values("agency"))
    return Agency.objects.filter(
        NATIONAL_FUNCTIONS, Q(pk__in=subscribed) | unsubscribed & in_region, country__isnull=False
    )


def invited_countries(region: str) -> CountryQuerySet:
    return Country.objects.filter(pk__in=national_agencies(region).values("country"))


def country_to_apply_for(exercise: WaveExercise, user: User) -> Country | None:
    """The user's own country, if it is invited and they may speak for it."""
    if user.agency is None or user.is_secretariat:
        return None
    return invited_countries(exercise.region).managed_by(user).first()


def participants(scenario: Scenario) -> QuerySet[Agency]:
    """Each accepted country's national agencies, those it names, and the coordination centre."""
    chosen = scenario.choices.accepted()
    national = national_agencies(scenario.exercise.region).filter(
        country__in=chosen.values("application__country")
    )
    return Agency.objects.filter(
        Q(pk__in=national.values("pk"))
        | Q(pk__in=chosen.values("application__agency"))
        | Q(pk__in=_contacts(scenario).exclude(agency=None).values("agency"))
        | Q(pk=scenario.exercise.coordination_centre_id)
    )


def recipients(scenario: Scenario) -> QuerySet[Agency]:
    """The participants, with the provider's subscribers where the scenario includes them."""
    wanted = Q(pk__in=participants(scenario).values("pk"))
    if scenario.includes_subscribers:
        wanted |= Q(pk__in=scenario.provider.subscriptions.values("agency"))
    return Agency.objects.filter(wanted)


def guests(scenario: Scenario) -> list[Recipient]:
    """The addresses of the people named in applications, where no recipient has them already."""
    registered = Address.objects.filter(agency__in=recipients(scenario))
    known = {(each.channel, each.value.lower()) for each in registered}
    found = []
    for contact in _contacts(scenario):
        given = {
            Channel.EMAIL: contact.email,
            Channel.SMS: contact.mobile,
            Channel.FAX: contact.fax,
        }
        for channel, address in given.items():
            if address and (channel, address.lower()) not in known:
                known.add((channel, address.lower()))
                found.append(
                    Recipient(channel=channel, address=address, agency_id=contact.agency_id)
                )
    return found


def extra_points(scenario: Scenario) -> list[Place]:
    applications = scenario.choices.accepted().values("application")
    points = ExtraPoint.objects.filter(application__in=applications).order_by("pk")
    rows = points.values("name", "latitude", "longitude", country=F("application__country"))
    return [Place(**row) for row in rows]


def choice_of(scenario: Scenario, user: User) -> Choice | None:
    """How this user's country plays the scenario, if the user's agency is a part of that."""
    if user.agency is None:
        return None
    own = scenario.choices.accepted().filter(application__country=user.agency.country_id)
    choice = own.select_related("application__country").first()
    if choice is None or choice.application.agency_id == user.agency.pk:
        return choice
    return choice if participants(scenario).filter(pk=user.agency.pk).exists() else None


def _contacts(scenario: Scenario) -> QuerySet[Contact]:
    return Contact.objects.filter(application__in=scenario.choices.accepted().values("application"))
