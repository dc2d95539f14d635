"""An agency's staff, as its managers and the secretariat see it."""

from collections.abc import Callable

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from common.errors import InputError, RuleError
from common.phrases import Words, phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.accounts import invitations, staff, two_factor
from contacts.accounts.forms import InvitationForm, RoleForm
from contacts.models import ApiToken, Invitation, User


@access.managers
def staff_list(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    agency = get_object_or_404(staff.agencies_staffed_by(user), pk=pk)
    form = InvitationForm(user, agency, request.POST or None)
    if form.is_valid():
        try:
            invitations.invite(agency, user, **form.cleaned_data)
        except InputError as error:
            form.add_error("email", words_of(error))
        else:
            messages.success(
                request,
                phrase("An invitation to {email} is queued.", email=form.cleaned_data["email"]),
            )
            return redirect("accounts:staff", pk)
    people = agency.people.annotate(has_device=two_factor.device_exists())
    tokens = ApiToken.objects.filter(user__agency=agency, revoked_at=None)
    context = {
        "agency": agency,
        "form": form,
        "people": [
            (person, staff.may_change(user, person))
            for person in people.order_by("-is_active", "username")
        ],
        "invitations": agency.invitations.pending().select_related("invited_by"),
        "tokens": tokens.select_related("user"),
    }
    return render(request, "accounts/staff.html", context)


@access.managers
def person(request: SignedInRequest, pk: int) -> HttpResponse:
    person = _person(request, pk)
    initial = {"role": person.role, "is_manager": person.is_manager}
    form = RoleForm(request.user, access.agency_of(person), request.POST or None, initial=initial)
    if form.is_valid():
        try:
            staff.change(person, request.user, **form.cleaned_data)
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
        else:
            messages.success(
                request,
                phrase("{person} is now: {standing}.", person=person, standing=person.standing),
            )
            return _back(request, person)
    context = {"person": person, "form": form, "has_device": two_factor.has_device(person)}
    return render(request, "accounts/person.html", context)


@access.managers
@require_POST
def close(request: SignedInRequest, pk: int) -> HttpResponse:
    return _act(
        request, pk, staff.close, phrase("The account is closed, and its tokens are revoked.")
    )


@access.managers
@require_POST
def reopen(request: SignedInRequest, pk: int) -> HttpResponse:
    return _act(
        request, pk, staff.reopen, phrase("The account is open. Its owner must set a password.")
    )


@access.managers
@require_POST
def reset_device(request: SignedInRequest, pk: int) -> HttpResponse:
    done = phrase(
        "The device is forgotten. Its owner can sign in with the password and set up another."
    )
    return _act(request, pk, two_factor.reset, done)


@access.managers
@require_POST
def withdraw_invitation(request: SignedInRequest, pk: int) -> HttpResponse:
    agencies = staff.agencies_staffed_by(request.user)
    invitation = get_object_or_404(Invitation, pk=pk, agency__in=agencies)
    try:
        invitations.revoke(invitation, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    else:
        messages.success(
            request, phrase("The link sent to {invitation} no longer works.", invitation=invitation)
        )
    return redirect("accounts:staff", invitation.agency_id)


def _person(request: SignedInRequest, pk: int) -> User:
    person = get_object_or_404(User, pk=pk, agency__in=staff.agencies_staffed_by(request.user))
    if not staff.may_change(request.user, person):
        raise PermissionDenied(
            phrase("This account's role is above your own. Ask the secretariat.")
        )
    return person


def _act(
    request: SignedInRequest, pk: int, step: Callable[[User, User], None], done: Words
) -> HttpResponse:
    person = _person(request, pk)
    try:
        step(person, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect("accounts:person", pk)
    messages.success(request, phrase("{person}: {done}", person=person, done=done))
    return _back(request, person)


def _back(request: SignedInRequest, person: User) -> HttpResponse:
    if person == request.user:  # Who may just have given up the right to see the list.
        return redirect("accounts:account")
    return redirect("accounts:staff", person.agency_id)
