from importlib import import_module

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin as DjangoGroupAdmin
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.contrib.auth.models import Group
from django.http import HttpRequest

from contacts.accounts.admin_log import AuditedAdmin
from contacts.models import (
    Address,
    Agency,
    ApiToken,
    Country,
    ForecastPoint,
    Provider,
    Subscription,
    User,
)

# allauth's pages would show everyone's two-factor keys. Groups return below, audited.
import_module("allauth.account.admin")
import_module("allauth.mfa.admin")
admin.site.unregister([Authenticator, EmailAddress, Group])


class AddressInline(admin.TabularInline[Address, Agency]):
    model = Address
    extra = 1


class SubscriptionInline(admin.TabularInline[Subscription, Agency]):
    model = Subscription
    extra = 0


class ForecastPointInline(admin.TabularInline[ForecastPoint, Country]):
    model = ForecastPoint
    extra = 1


@admin.register(Country)
class CountryAdmin(AuditedAdmin[Country]):
    list_display = ["name", "code"]
    inlines = [ForecastPointInline]


@admin.register(Agency)
class AgencyAdmin(AuditedAdmin[Agency]):
    list_display = ["acronym", "name", "country"]
    list_select_related = ["country"]
    search_fields = ["acronym", "name", "country__name"]
    inlines = [AddressInline, SubscriptionInline]


@admin.register(Provider)
class ProviderAdmin(AuditedAdmin[Provider]):
    list_display = ["agency", "region"]


@admin.register(Group)
class GroupAdmin(AuditedAdmin[Group], DjangoGroupAdmin):
    pass


@admin.register(User)
class UserAdmin(AuditedAdmin[User], DjangoUserAdmin[User]):
    fieldsets = [
        *(DjangoUserAdmin.fieldsets or []),
        ("Portal", {"fields": ["agency", "role", "is_manager", "language"]}),
    ]
    list_display = ["username", "agency", "role", "is_manager", "is_active"]
    list_select_related = ["agency__country"]


@admin.register(ApiToken)
class ApiTokenAdmin(AuditedAdmin[ApiToken]):
    """Lists and deletes. Tokens are made in the portal, or by ``twp-portal grant_token``."""

    list_display = ["name", "user", "scopes", "expires_at", "last_used_at", "revoked_at"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: ApiToken | None = None) -> bool:
        return False
