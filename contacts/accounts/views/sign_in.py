from allauth.mfa.base.views import AuthenticateView
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from common.phrases import phrase
from contacts import access
from contacts.accounts.sign_in_forms import CodeForm


class CodeView(AuthenticateView):  # type: ignore[misc]
    def _build_forms(self) -> CodeForm:
        """allauth takes any post without a code for a security key, which is not offered here."""
        data = self.request.POST if self.request.method == "POST" else None
        self.auth_form, self.webauthn_form = CodeForm(user=self.stage.login.user, data=data), None
        return self.auth_form


@access.public
def admin_sign_in(request: HttpRequest) -> HttpResponse:
    """Stands in for the admin's own form, which knows neither the limits nor the second factor."""
    if not request.user.is_authenticated:
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
    if not request.user.is_staff:
        raise PermissionDenied(phrase("This is only for administrators."))
    return redirect("admin:index")
