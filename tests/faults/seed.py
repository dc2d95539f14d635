"""Steps that fill an installation's database: ``python -m tests.faults.seed STEP [WORD...]``."""

import sys

import django
from django.core.management import call_command


def install():
    """Make the demo's registry, and print an operator's API token."""
    from contacts.models import Agency, ApiToken, Role, User
    from twp_portal.demo.seed import fill_registry

    call_command("migrate", verbosity=0)
    fill_registry()
    provider = Agency.objects.get(acronym="DEMO")
    operator = User.objects.create_user("operator", agency=provider, role=Role.OPERATOR)
    print(ApiToken.objects.grant(operator, "Faults"))


def subscribe(channel, *values):
    """Deal these addresses out among the provider's subscribers, in place of those they had."""
    from contacts.models import Address, Subscription

    subscriptions = Subscription.objects.filter(provider__agency__acronym="DEMO")
    agencies = list(subscriptions.values_list("agency", flat=True))
    Address.objects.filter(channel=channel).delete()
    Address.objects.bulk_create(
        Address(
            agency_id=agencies[number % len(agencies)],
            channel=channel,
            value=value,
            rank=1 + number // len(agencies),
        )
        for number, value in enumerate(values)
    )


if __name__ == "__main__":
    django.setup()
    {"install": install, "subscribe": subscribe}[sys.argv[1]](*sys.argv[2:])
