"""A person's own account and tokens."""

from allauth.mfa.models import Authenticator
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from common.phrases import phrase
from contacts import access
from contacts.access import SignedInRequest
from contacts.accounts import tokens, two_factor
from contacts.accounts.forms import TokenForm
from contacts.models import ApiToken


@access.signed_in
def account(request: SignedInRequest) -> HttpResponse:
    user = request.user
    codes = Authenticator.objects.filter(user=user, type=Authenticator.Type.RECOVERY_CODES).first()
    context = {
        "has_device": two_factor.has_device(user),
        "codes_left": len(codes.wrap().get_unused_codes()) if codes else 0,
        "manages": access.managers.admits(user),
    }
    return render(request, "accounts/account.html", context)


@access.members
@never_cache
def own_tokens(request: SignedInRequest) -> HttpResponse:
    user, secret = request.user, None
    form = TokenForm(user, request.POST or None)
    if form.is_valid():
        # Shown in this answer: a redirect would have to keep the secret somewhere.
        secret = tokens.create(user, user, **form.cleaned_data)
        form = TokenForm(user)
    context = {"form": form, "secret": secret, "tokens": user.tokens.filter(revoked_at=None)}
    return render(request, "accounts/tokens.html", context)


@access.members
@require_POST
def revoke_token(request: SignedInRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(ApiToken.objects.managed_by(request.user), pk=pk)
    tokens.revoke(token, request.user)
    messages.success(request, phrase("The token “{token}” no longer works.", token=token))
    if token.user == request.user or token.user.agency_id is None:
        return redirect("accounts:tokens")
    return redirect("accounts:staff", token.user.agency_id)
