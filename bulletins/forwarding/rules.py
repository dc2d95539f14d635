"""Who may forward."""

from common.phrases import phrase
from contacts.access import Rule
from contacts.models import User


def _may_forward(user: User) -> bool:
    agency = user.agency
    if agency is None or agency.country_id is None or not user.acts_for_agency:
        return False
    return agency.warns_its_country or agency.is_tnc or agency.is_civil_protection


forwarders = Rule(
    phrase(
        "the staff of a national warning centre, focal point, contact or civil protection agency"
    ),
    _may_forward,
)
