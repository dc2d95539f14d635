from contacts.models.agencies import (
    Address,
    Agency,
    ContactPerson,
    Function,
    Provider,
    Subscription,
)
from contacts.models.countries import CoastAttribution, Country, ForecastPoint, Region
from contacts.models.invitations import Invitation
from contacts.models.people import Role, User
from contacts.models.requests import ChangeRequest, OfficialChannel, RequestStep
from contacts.models.tokens import ApiToken, Scope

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
    "Invitation",
    "OfficialChannel",
    "Provider",
    "Region",
    "RequestStep",
    "Role",
    "Scope",
    "Subscription",
    "User",
]
