from rest_framework.generics import get_object_or_404

from contacts import access
from contacts.api.route import Route
from contacts.models import Country, Scope


class CountryRoute(Route):
    """The base of routes under ``countries/{code}/``: members read, and the country writes."""

    read_rule = access.members
    write_rule = access.duty_staff
    write_scope = Scope.REGISTRY

    def country(self) -> Country:
        return get_object_or_404(Country.objects.all(), pk=self.kwargs["code"].upper())

    def managed_country(self) -> Country:
        managed = Country.objects.managed_by(self.user)
        return get_object_or_404(managed, pk=self.kwargs["code"].upper())
