from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.idempotency import idempotent
from contacts import subscribing
from contacts.api.country_route import CountryRoute
from contacts.models import Subscription


class SubscriptionSerializer(serializers.ModelSerializer[Subscription]):
    class Meta:
        model = Subscription
        fields = ["id", "agency", "provider"]
        validators: list[Any] = []  # Subscribing twice is no error.


class EndingSerializer(serializers.Serializer[Any]):
    accept_none = serializers.BooleanField(
        default=False,
        help_text="End it even if a focal point or the country then gets no bulletins.",
    )


class SubscriptionList(CountryRoute):
    @extend_schema(operation_id="subscriptions_list", responses=SubscriptionSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List which of a country's agencies receive which provider's bulletins."""
        own = Subscription.objects.filter(agency__country=self.country())
        return self.page(SubscriptionSerializer, own.order_by("pk"))

    @extend_schema(
        request=SubscriptionSerializer,
        responses={200: SubscriptionSerializer, 201: SubscriptionSerializer},
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Subscribe one of the country's agencies. The answer is 200 if it was subscribed."""
        country = self.managed_country()
        values = self.read(SubscriptionSerializer)
        is_new = subscribing.change(
            country, self.user, start=[(values["agency"], values["provider"])]
        )
        code = status.HTTP_201_CREATED if is_new else status.HTTP_200_OK
        return self.answer(SubscriptionSerializer, Subscription.objects.get(**values), code)


class SubscriptionDetail(CountryRoute):
    @extend_schema(parameters=[EndingSerializer], responses={204: None})
    def delete(self, request: Request, **kwargs: Any) -> Response:
        """End a subscription. A focal point's or a country's last gets 409, unless accepted."""
        country = self.managed_country()
        subscription = self.find(Subscription.objects.filter(agency__country=country))
        pair = subscription.agency, subscription.provider
        subscribing.change(country, self.user, end=[pair], **self.read_query(EndingSerializer))
        return Response(status=status.HTTP_204_NO_CONTENT)
