"""The registry, read under the same consent as its pages."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from contacts.models import Address, Agency, ContactPerson, Country, Provider
from contacts.nominations.details import PROVIDER_FIELDS, methods_of, voice_of


class CountrySerializer(serializers.ModelSerializer[Country]):
    class Meta:
        model = Country
        fields = ["code", "name"]


class AddressSerializer(serializers.ModelSerializer[Address]):
    address = serializers.CharField(source="value")

    class Meta:
        model = Address
        fields = ["channel", "address", "rank", "confirmed_at"]


class ContactSerializer(serializers.ModelSerializer[ContactPerson]):
    class Meta:
        model = ContactPerson
        fields = [
            "function",
            "name",
            "position",
            "telephone",
            "fax",
            "mobile",
            "email",
            "postal_address",
        ]


class AgencySummarySerializer(serializers.ModelSerializer[Agency]):
    functions = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Agency
        fields = ["id", "country", "acronym", "name", "functions"]


class AgencySerializer(AgencySummarySerializer):
    addresses = AddressSerializer(many=True)
    contact_people = ContactSerializer(many=True)
    methods = serializers.SerializerMethodField(help_text="In order, as a change request has them.")
    voice = serializers.SerializerMethodField(help_text="In order, as a change request has them.")

    class Meta(AgencySummarySerializer.Meta):
        fields = [
            *AgencySummarySerializer.Meta.fields,
            *("place", "has_gts", "shares_details", "comments", "confirmed_at"),
            *("addresses", "methods", "voice", "contact_people"),
        ]

    def get_methods(self, agency: Agency) -> list[dict[str, str]]:
        return methods_of(agency.addresses.all())

    def get_voice(self, agency: Agency) -> list[str]:
        return voice_of(agency.addresses.all())


class AgencyFilterSerializer(serializers.Serializer[None]):
    country = serializers.CharField(required=False, help_text="Its two-letter code.")

    def validate_country(self, code: str) -> str:
        if not Country.objects.filter(pk=code.upper()).exists():
            raise serializers.ValidationError(f"No country in the registry has the code “{code}”.")
        return code.upper()


class ProviderSerializer(serializers.ModelSerializer[Provider]):
    acronym = serializers.CharField(source="agency.acronym")

    class Meta:
        model = Provider
        fields = ["id", "agency", "acronym", "region", *PROVIDER_FIELDS]


class RegistryRoute(Route):
    read_rule = access.members


class Countries(RegistryRoute):
    @extend_schema(responses=CountrySerializer(many=True))
    def get(self, request: Request) -> Response:
        """List the countries."""
        return self.page(CountrySerializer, Country.objects.all())


class Agencies(RegistryRoute):
    @extend_schema(
        operation_id="agencies_list",
        parameters=[AgencyFilterSerializer],
        responses=AgencySummarySerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """List every agency, without its details."""
        agencies = Agency.objects.filter(**self.read_query(AgencyFilterSerializer))
        return self.page(AgencySummarySerializer, agencies.select_related("provider"))


class AgencyDetail(RegistryRoute):
    @extend_schema(responses=AgencySerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """An agency's addresses and contacts, where its consent lets you see them."""
        return self.answer(AgencySerializer, self.find(Agency.objects.detailed_for(self.user)))


class Providers(RegistryRoute):
    @extend_schema(responses=ProviderSerializer(many=True))
    def get(self, request: Request) -> Response:
        """List the providers, and where their messages come from."""
        return self.page(
            ProviderSerializer, Provider.objects.select_related("agency").order_by("pk")
        )
