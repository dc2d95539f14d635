"""The demo's front page, and its way in without a password."""

from ipaddress import ip_address
from typing import cast

from allauth.account.internal.flows.login import record_authentication
from django.conf import settings
from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from bulletins import drafting, issuing, replaying
from bulletins.models import Event
from bulletins.quakes.examples import EXAMPLES
from common import audit
from common.errors import RuleError
from common.modes import Mode
from contacts import access
from contacts.models import User
from twp_portal.demo.tours import SESSION_KEY, TOURS
from twp_portal.home import page as own_home


@access.public
def home(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return own_home(cast(access.SignedInRequest, request))
    return roles(request)


@access.public
@require_safe
def roles(request: HttpRequest) -> HttpResponse:
    return render(request, "demo/front.html", {"tours": TOURS.values()})


@access.public
@require_POST
def enter(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    """Become whoever takes this step of a tour, and go to its page."""
    if not (settings.DEMO and _is_local(request)):
        raise PermissionDenied("Only the computer that runs the demo may enter without a password.")
    tour = TOURS.get(slug)
    if tour is None or not 1 <= number <= len(tour.steps):
        raise Http404
    step = tour.steps[number - 1]
    if step.needs_bulletin:
        _send_an_exercise()
    if username := step.account or tour.account:
        _become(request, _account(username))
        request.session[SESSION_KEY] = slug
    return redirect(step.route)


def _is_local(request: HttpRequest) -> bool:
    """The host's name counts too, or another site could point its own name at this computer."""
    host, _ = split_domain_port(request.get_host())
    is_named_locally = host == "localhost" or _is_loopback(host.strip("[]"))
    return is_named_locally and _is_loopback(request.META.get("REMOTE_ADDR", ""))


def _is_loopback(address: str) -> bool:
    try:
        return ip_address(address).is_loopback
    except ValueError:
        return False


def _account(username: str) -> User:
    user = User.objects.filter(username=username, is_active=True).first()
    if user is None:
        raise RuleError(
            f"The demo's account {username} is closed or gone. Reopen it as the secretariat, "
            "or start the demo with an empty --data-dir."
        )
    return user


def _become(request: HttpRequest, user: User) -> None:
    if request.user != user:
        auth.login(request, user)
        audit.record(user, "sign-in.succeeded", user.username, detail="From the demo's front page")
    # Otherwise the pages for tokens and a second factor would ask for the password.
    record_authentication(request, user, method="password", reauthenticated=True)


def _send_an_exercise() -> None:
    """So that a recipient has something to answer, unless an alert is in force already."""
    operator = _account("operator")
    with transaction.atomic():
        if not Event.objects.operated_by(operator).under_alert().exists():
            event = replaying.open_example(operator, EXAMPLES[0])
            issuing.issue(drafting.draft(event, operator), operator, confirm=Mode.EXERCISE)
