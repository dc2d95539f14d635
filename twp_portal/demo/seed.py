"""The demo's registry: real Member States and agencies, with addresses that reach nobody."""

import csv
import secrets
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from importlib.resources import files

from django.utils import timezone
from django.utils.text import slugify
from simple_history.utils import bulk_create_with_history

from contacts.channels import Channel
from contacts.models import (
    Address,
    Agency,
    ApiToken,
    ChangeRequest,
    Country,
    ForecastPoint,
    Function,
    Provider,
    Region,
    Role,
    Subscription,
    User,
)
from contacts.nominations.details import details_of
from forecast.member_states import IOTWMS_MEMBER_STATES
from twp_portal.demo import indian_ocean, sea_level, wave_exercise

WELL_CONNECTED = ("NOA", "INGV")  # They also have an AFTN address and a webhook.

Accounts = dict[str, dict[str, str]]


@dataclass(frozen=True)
class DemoRole:
    description: str
    acronym: str
    role: Role
    is_manager: bool = False


ROLES = {
    "operator": DemoRole("Watch operator, NEAM", "DEMO", Role.OPERATOR, is_manager=True),
    "second_operator": DemoRole("Second watch operator, NEAM", "DEMO", Role.OPERATOR),
    "focal_point": DemoRole("Focal point, Greece", "NOA", Role.FOCAL_POINT, is_manager=True),
    "secretariat": DemoRole("IOC secretariat", "IOC", Role.SECRETARIAT, is_manager=True),
    "io_operator": DemoRole(
        "Watch operator, Indian Ocean", "DEMO-IO", Role.OPERATOR, is_manager=True
    ),
    "io_ntwc": DemoRole("National centre, Sri Lanka", "DOM", Role.FOCAL_POINT, is_manager=True),
    "civil_protection": DemoRole("Civil protection, Greece", "GSCP", Role.FOCAL_POINT),
    "coordination_centre": DemoRole("Coordination centre for assistance", "ERCC", Role.FOCAL_POINT),
    "assisting_country": DemoRole("Civil protection, France", "DGSCGC", Role.FOCAL_POINT),
}


def is_demo() -> bool:
    return Provider.objects.filter(agency__acronym="DEMO").exists()


def fill() -> Accounts:
    fill_registry()
    wave_exercise.add_agencies()
    sea_level.fill()
    accounts = {name: _account(name, role) for name, role in ROLES.items()}
    indian_ocean.arrange(User.objects.get(username="io_operator"))
    wave_exercise.fill()
    _ask_for_a_change()
    return accounts


def fill_registry() -> None:
    names = IOTWMS_MEMBER_STATES | {row["code"]: row["name"] for row in _rows("countries.csv")}
    Country.objects.bulk_create(Country(code=code, name=name) for code, name in names.items())
    points = [
        ForecastPoint(country_id=row.pop("country"), **row) for row in _rows("forecast_points.csv")
    ]
    bulk_create_with_history(points, ForecastPoint)
    neam = _provider(Region.NEAMTWS, "DEMO", "NEAM DEMO TSUNAMI WATCH PROVIDER")
    iotwms = _provider(Region.IOTWMS, "DEMO-IO", "IOTWMS TSUNAMI SERVICE PROVIDER DEMO")
    subscribers = [(row, neam) for row in _rows("agencies.csv")] + [
        (row | {"functions": "ntwc twfp"}, iotwms) for row in _rows("indian_ocean_centres.csv")
    ]
    for number, (row, provider) in enumerate(subscribers, start=1):
        agency = Agency.objects.create(
            country_id=row["country"] or None,
            acronym=row["acronym"],
            name=row["name"],
            has_gts="ntwc" in row["functions"],
            shares_details=True,
            **{f"is_{function}": True for function in row["functions"].split()},
        )
        bulk_create_with_history(list(_addresses(agency, number)), Address)
        Subscription.objects.create(agency=agency, provider=provider)
    _confirm_nearly_all()


def _confirm_nearly_all() -> None:
    """The exceptions give the readiness page something to show. They count as asked already."""
    now = timezone.now()
    long_ago = now - timedelta(days=400)
    Agency.objects.update(confirmed_at=now)
    Address.objects.filter(channel__in=[Channel.EMAIL, Channel.SMS]).update(confirmed_at=now)
    Agency.objects.filter(country__in=["BE", "EE"]).update(confirmed_at=long_ago, asked_at=now)
    Address.objects.filter(agency__country="EE").update(confirmed_at=long_ago)
    standby = Address.objects.filter(agency__country__in=["GR", "MT"], rank=2)
    standby.update(confirmed_at=None, asked_at=now)


def _ask_for_a_change() -> None:
    """For the secretariat to decide. Written directly, so that no letter goes out."""
    agency = Agency.objects.get(acronym="KOERI")
    before = details_of(agency, Function.TWFP)
    night = {"channel": Channel.EMAIL, "address": f"night@{_domain(agency)}"}
    request = ChangeRequest.objects.create(
        form=Function.TWFP,
        agency=agency,
        country=agency.country,
        before=before,
        after=before | {"methods": [*before["methods"], night]},
    )
    request.steps.create(state=request.state, note="Made up for the demo.")


def point_webhooks_at(receiver: str) -> None:
    """The receiver gets another port at each start."""
    on_loopback = Address.objects.filter(
        channel=Channel.WEBHOOK, value__startswith="http://127.0.0.1:"
    )
    for address in on_loopback.filter(agency__acronym__in=WELL_CONNECTED):
        on_loopback.filter(pk=address.pk).update(value=receiver + address.value.rpartition("/")[2])


def _rows(name: str) -> list[dict[str, str]]:
    text = files(__package__).joinpath("data", name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def _provider(region: Region, acronym: str, bulletin_name: str) -> Provider:
    domain = f"{acronym.lower()}.example.org"
    agency = Agency.objects.create(acronym=acronym, name=f"Demo provider for {region.upper()}")
    # An earthquake alarm pages these.
    agency.addresses.create(channel=Channel.EMAIL, value=f"duty@{domain}")
    agency.addresses.create(channel=Channel.SMS, value=f"+44770090099{Region.values.index(region)}")
    return Provider.objects.create(
        agency=agency,
        region=region,
        bulletin_name=bulletin_name,
        sender_email=f"bulletins@{domain}",
        reply_email=f"watch@{domain}",
        fax_number="+442079460000",
        gts_centre="ZZZZ",  # ICAO keeps this for "no indicator".
    )


def _addresses(agency: Agency, number: int) -> Iterator[Address]:
    """Mailboxes under example.org, and numbers that Ofcom reserves for drama."""
    domain = _domain(agency)
    ranked = {Channel.EMAIL: [f"duty@{domain}"], Channel.VOICE: [f"+4420794601{number:02}"]}
    if agency.warns_its_country:
        ranked[Channel.EMAIL].append(f"standby@{domain}")
        ranked[Channel.FAX] = [f"+4420794602{number:02}"]
        ranked[Channel.SMS] = [f"+4477009001{number:02}"]
        ranked[Channel.GTS] = ["ZZZZ"] if agency.has_gts else []
    if agency.acronym in WELL_CONNECTED:
        ranked[Channel.AFTN] = [f"ZZZZ{agency.acronym:X<4}"]
        ranked[Channel.WEBHOOK] = [f"http://127.0.0.1:9/{slugify(agency.acronym)}"]
    for channel, values in ranked.items():
        for rank, value in enumerate(values, start=1):
            yield Address(agency=agency, channel=channel, value=value, rank=rank)


def _domain(agency: Agency) -> str:
    return f"{slugify(agency.acronym)}.{(agency.country_id or 'int').lower()}.example.org"


def _account(username: str, role: DemoRole) -> dict[str, str]:
    password = "-".join(secrets.token_hex(2) for _ in range(3))
    user = User.objects.create_user(
        username,
        f"{username}@example.org",
        password,
        agency=Agency.objects.get(acronym=role.acronym),
        role=role.role,
        is_manager=role.is_manager,
    )
    token = ApiToken.objects.grant(user, "Demo", lifetime=None)
    return {"username": username, "password": password, "token": token}
