"""Whom the demo's Indian Ocean provider serves, beside the national centres."""

from django.utils import timezone

from bulletins.models.arrangements import Arrangement
from bulletins.models.products import Series
from bulletins.models.profiles import ServiceProfile
from contacts.access import provider_of
from contacts.channels import Channel
from contacts.models import Agency, User


def arrange(operator: User) -> None:
    provider = provider_of(operator)
    ServiceProfile.objects.create(
        provider=provider, service_name="DEMO", public_list="public-list@ioc.example.org"
    )
    coordinator = Agency.objects.create(
        country_id="IN",
        acronym="NHO",
        name="National Hydrographic Office, coordinator of NAVAREA VIII",
        confirmed_at=timezone.now(),
    )
    coordinator.addresses.create(
        channel=Channel.EMAIL, value="navarea@nho.in.example.org", confirmed_at=timezone.now()
    )
    partners = {Series.NAVAREA: coordinator, Series.DIRECT: Agency.objects.get(acronym="SMA")}
    for series, agency in partners.items():
        Arrangement.objects.create(
            provider=provider,
            agency=agency,
            series=series,
            basis="Made up for the demo",
            created_by=operator,
        )
