"""What an empty installation needs before anyone can sign in."""

from dataclasses import dataclass
from typing import TypeVar

from django.contrib.auth.password_validation import validate_password
from django.db import models, transaction

from common import audit
from common.errors import InputError, RuleError
from contacts.country_names import codes_by_name, country_name, name_key
from contacts.models import Agency, Country, Provider, Region, Role, User
from forecast import coasts
from forecast.member_states import IOTWMS_MEMBER_STATES

Row = TypeVar("Row", bound=models.Model)

SECRETARIAT = "SECRETARIAT"
BULLETIN_NAMES: dict[str, str] = {
    Region.NEAMTWS: "NEAM {} TSUNAMI WATCH PROVIDER",
    Region.IOTWMS: "IOTWMS TSUNAMI SERVICE PROVIDER {}",
}


@dataclass(frozen=True, kw_only=True)
class Answers:
    username: str
    email: str
    password: str
    region: str
    acronym: str
    name: str
    country: str
    sender: str


def check_is_empty() -> None:
    if User.objects.exists() or Provider.objects.exists():
        raise RuleError("This portal is set up already. Make any changes at /admin/.")


@transaction.atomic
def set_up(answers: Answers) -> Provider:
    """Raises ValidationError for an answer that a model refuses, and then creates nothing."""
    check_is_empty()
    if answers.region not in Region.values:
        raise InputError(f"The region must be {' or '.join(Region.values)}.")
    home = codes_by_name().get(name_key(answers.country))
    if home is None:
        raise InputError(f"“{answers.country}” is no country's name or ISO 3166 code.")
    for code, name in {home: country_name(home), **_countries()[answers.region]}.items():
        Country.objects.get_or_create(code=code, defaults={"name": name})

    centre = _saved(Agency(country_id=home, acronym=answers.acronym, name=answers.name))
    provider = Provider(
        agency=centre,
        region=answers.region,
        bulletin_name=BULLETIN_NAMES[answers.region].format(answers.acronym.upper()),
        sender_email=answers.sender,
        reply_email=answers.sender,
    )
    _saved(provider)

    # As one of the secretariat, the administrator can import contacts and invite everyone else.
    administrator = User(
        username=answers.username,
        email=answers.email.lower(),
        agency=_saved(Agency(acronym=SECRETARIAT, name="The secretariat")),
        role=Role.SECRETARIAT,
        is_manager=True,
        is_staff=True,
        is_superuser=True,
    )
    validate_password(answers.password, administrator)
    administrator.set_password(answers.password)
    _saved(administrator)
    audit.record(administrator, "portal.set_up", provider)
    return provider


def _countries() -> dict[str, dict[str, str]]:
    """Those whose coasts each region's bulletins assess."""
    coastal = {each.country: country_name(each.country) for each in coasts.stretches()}
    return {Region.NEAMTWS: coastal, Region.IOTWMS: IOTWMS_MEMBER_STATES}


def _saved(row: Row) -> Row:
    row.full_clean()
    row.save()
    return row
