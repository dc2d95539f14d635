from contacts.models.agencies import Address, Agency, Provider, Subscription
from contacts.models.countries import CoastAttribution, Country, ForecastPoint, Region
from contacts.models.people import ApiToken, Role, User

__all__ = [
    "Address",
    "Agency",
    "ApiToken",
    "CoastAttribution",
    "Country",
    "ForecastPoint",
    "Provider",
    "Region",
    "Role",
    "Subscription",
    "User",
]
