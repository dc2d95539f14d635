from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.http import HttpRequest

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
class CountryAdmin(admin.ModelAdmin[Country]):
    list_display = ["name", "code"]
    inlines = [ForecastPointInline]


@admin.register(Agency)
class AgencyAdmin(admin.ModelAdmin[Agency]):
    list_display = ["acronym", "name", "country"]
    list_select_related = ["country"]
    search_fields = ["acronym", "name", "country__name"]
    inlines = [AddressInline, SubscriptionInline]


@admin.register(Provider)
class ProviderAdmin(admin.ModelAdmin[Provider]):
    list_display = ["agency", "region"]


@admin.register(User)
class UserAdmin(DjangoUserAdmin[User]):
    fieldsets = [*(DjangoUserAdmin.fieldsets or []), ("Portal", {"fields": ["agency", "role"]})]
    list_display = ["username", "agency", "role", "is_active"]
    list_select_related = ["agency__country"]


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin[ApiToken]):
    """Lists and revokes. ``twp-portal grant_token`` creates."""

    list_display = ["name", "user", "created_at"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: ApiToken | None = None) -> bool:
        return False
