from allauth.account import views as allauth
from allauth.mfa.recovery_codes import views as recovery_codes
from allauth.mfa.totp import views as totp
from django.contrib.auth.views import LogoutView
from django.urls import include, path, reverse_lazy
from django.views.generic import RedirectView

from contacts.access import public, signed_in
from contacts.accounts.views import audit_log, joining, managing, own, sign_in

sign_in_view = public(allauth.LoginView.as_view(template_name="sign_in.html"))

# Only the part of allauth that the portal uses, under the names that allauth looks for.
signing_in = [
    path("sign-in/", sign_in_view, name="sign-in"),
    path("sign-in/", sign_in_view, name="account_login"),
    path("sign-in/code/", public(sign_in.CodeView.as_view()), name="mfa_authenticate"),
    path("sign-out/", public(LogoutView.as_view()), name="sign-out"),
    path("admin/login/", sign_in.admin_sign_in),
    path(
        "admin/password_change/",
        signed_in(RedirectView.as_view(pattern_name="account_change_password")),
    ),
]
password_reset = [
    path("", public(allauth.password_reset), name="account_reset_password"),
    path("sent/", public(allauth.password_reset_done), name="account_reset_password_done"),
    path(
        "<slug:uidb36>/<slug:key>/",
        public(allauth.PasswordResetFromKeyView.as_view(success_url=reverse_lazy("sign-in"))),
        name="account_reset_password_from_key",
    ),
]
security = [
    path("confirm/", signed_in(allauth.reauthenticate), name="account_reauthenticate"),
    path("password/", signed_in(allauth.password_change), name="account_change_password"),
    path("", own.account, name="mfa_index"),
    path("two-factor/", signed_in(totp.activate_totp), name="mfa_activate_totp"),
    path("two-factor/remove/", signed_in(totp.deactivate_totp), name="mfa_deactivate_totp"),
    path("codes/", signed_in(recovery_codes.view_recovery_codes), name="mfa_view_recovery_codes"),
    path(
        "codes/new/",
        signed_in(recovery_codes.generate_recovery_codes),
        name="mfa_generate_recovery_codes",
    ),
]
pages = [
    path("account/", own.account, name="account"),
    path("account/tokens/", own.own_tokens, name="tokens"),
    path("tokens/<int:pk>/revoke/", own.revoke_token, name="revoke-token"),
    path("registry/agencies/<int:pk>/staff/", managing.staff_list, name="staff"),
    path("staff/<int:pk>/", managing.person, name="person"),
    path("staff/<int:pk>/close/", managing.close, name="close"),
    path("staff/<int:pk>/reopen/", managing.reopen, name="reopen"),
    path("staff/<int:pk>/reset-device/", managing.reset_device, name="reset-device"),
    path("invitations/<int:pk>/withdraw/", managing.withdraw_invitation, name="withdraw"),
    path("join/<slug:secret>/", joining.accept, name="accept"),
    path("audit/", audit_log.audit_log, name="audit"),
]

urlpatterns = [
    *signing_in,
    path("password-reset/", include(password_reset)),
    path("account/", include(security)),
    path("", include((pages, "accounts"))),
]
