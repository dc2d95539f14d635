from contacts.models.agencies import (
    Address,
    Agency,
    ContactPerson,
    Function,
    Provider,
    Subscription,
)
from contacts.models.countries import CoastAttribution, Country, ForecastPoint, Region
from contacts.models.people import ApiToken, Role, User
from contacts.models.requests import ChangeRequest, OfficialChannel, RequestStep

__all__ = [
    "Address",
    "Agency",
    "ApiToken",
    "ChangeRequest",
    "CoastAttribution",
    "ContactPerson",
    "Country",
    "ForecastPoint",
    "Function",
    "OfficialChannel",
    "Provider",
    "Region",
    "RequestStep",
    "Role",
    "Subscription",
    "User",
]
