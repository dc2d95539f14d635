from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api import responses
from bulletins.models import Event
from bulletins.models.products import Product
from contacts import access
from contacts.api.route import Route
from dissemination.models import Delivery


class EventProducts(Route):
    read_rule = access.members

    @extend_schema(responses=responses.ProductSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List what went out beside the event's exchange bulletins, the oldest first."""
        event = self.find(Event.objects.visible_to(self.user))
        return self.page(responses.ProductSerializer, event.products.for_lists())


class ProductDeliveries(Route):
    read_rule = access.members

    @extend_schema(responses=responses.DeliverySerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List the deliveries: all for the provider and the secretariat, else your agency's."""
        product = self.find(Product.objects.visible_to(self.user))
        deliveries = Delivery.objects.visible_to(self.user).filter(message__product=product)
        return self.page(responses.DeliverySerializer, responses.for_listing(deliveries))
