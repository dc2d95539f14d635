"""Zones and forecasts are exchange products: not for observers, nor for NAVAREA coordinators."""

from bulletins.regions.traits import ZONED_REGIONS
from contacts.access import Rule
from contacts.models import User


def serves_the_indian_ocean(user: User) -> bool:
    """Whether the user's agency is one of its providers, or subscribes to one."""
    if (agency := user.agency) is None:
        return False
    is_provider = hasattr(agency, "provider") and agency.provider.region in ZONED_REGIONS
    return is_provider or agency.subscriptions.filter(provider__region__in=ZONED_REGIONS).exists()


def _may_read(user: User) -> bool:
    return user.is_secretariat or bool(user.agency and user.agency.reads_exchange_bulletins)


readers = Rule("national warning centres, providers and the secretariat", _may_read)
keepers = Rule(
    "the secretariat and the operators of an Indian Ocean provider",
    lambda user: (
        user.is_secretariat or (user.provider is not None and user.provider.region in ZONED_REGIONS)
    ),
)
nominators = Rule(
    "the staff of a national warning centre that subscribes to an Indian Ocean provider",
    lambda user: user.reports_for_country and _may_read(user) and serves_the_indian_ocean(user),
)
