from http import HTTPStatus

from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth import logout
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from common import languages
from common.errors import RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.accounts import invitations
from contacts.accounts.forms import AcceptanceForm


@access.public
@never_cache
@sensitive_post_parameters()
def accept(request: HttpRequest, secret: str) -> HttpResponse:
    """Opening the link uses nothing up, since mail scanners open links too."""
    invitation = invitations.find(secret)
    if invitation is None:
        context = {"reason": invitations.DEAD}
        return render(request, "accounts/no_invitation.html", context, status=HTTPStatus.NOT_FOUND)
    form = AcceptanceForm(invitation.email, request.POST or None)
    with languages.of_reader(request):  # Django's validators word their refusals at once.
        is_valid = form.is_valid()
    if is_valid:
        try:
            person = invitations.accept(secret, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        except RuleError as error:
            form.add_error(None, words_of(error))
        else:
            logout(request)  # A colleague may be signed in at this desk.
            messages.success(
                request, phrase("Welcome. Your username is {username}.", username=person.username)
            )
            response: HttpResponse = perform_login(request, person)
            return response
    return render(request, "accounts/accept.html", {"invitation": invitation, "form": form})
