from importlib import import_module
from typing import Any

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
    Provider,
    Subscription,
    User,
)

# allauth's pages would show everyone's two-factor keys. Groups return below, audited.
import_module("allauth.account.admin")
import_module("allauth.mfa.admin")
admin.site.unregister([Authenticator, EmailAddress, Group])


class AddressInline(admin.TabularInline[Address, Agency]):
    """A nominated agency's addresses change only by a request, which is signed and approved."""

    model = Address
    extra = 1

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _is_nominated(obj) and super().has_change_permission(request, obj)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _is_nominated(obj) and super().has_add_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _is_nominated(obj) and super().has_delete_permission(request, obj)


def _is_nominated(agency: Agency | None) -> bool:
    return agency is not None and (agency.warns_its_country or agency.is_tnc)


class SubscriptionInline(admin.TabularInline[Subscription, Agency]):
    """For international bodies. A country's own page warns of ending the last, and tells all."""

    model = Subscription
    extra = 0


@admin.register(Country)
class CountryAdmin(AuditedAdmin[Country]):
    """Forecast points are left to the country's page in the registry, which checks them."""

    list_display = ["name", "code"]


@admin.register(Agency)
class AgencyAdmin(AuditedAdmin[Agency]):
    list_display = ["acronym", "name", "country"]
    list_select_related = ["country"]
    search_fields = ["acronym", "name", "country__name"]

    def get_inlines(self, request: HttpRequest, obj: Agency | None) -> list[Any]:
        if obj is None:  # What may be added depends on what the agency turns out to be.
            return []
        return [AddressInline] if obj.country_id else [AddressInline, SubscriptionInline]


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
