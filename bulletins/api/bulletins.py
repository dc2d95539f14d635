from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins import deliveries, issuing
from bulletins.api import requests, responses
from bulletins.models import Bulletin
from bulletins.models.arrangements import Visit
from bulletins.products import visits
from common.api.idempotency import idempotent
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope
from dissemination import acknowledging, resending
from dissemination.models import Delivery, Message


class BulletinRoute(Route):
    read_rule = access.members

    def visible_bulletin(self) -> Bulletin:
        return self.find(Bulletin.objects.visible_to(self.user))


class BulletinDetail(BulletinRoute):
    @extend_schema(responses=responses.BulletinSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One bulletin. Only the provider's operators see drafts."""
        bulletin = self.visible_bulletin()
        visits.record([bulletin], self.user, Visit.Way.REST)
        return self.answer(responses.BulletinSerializer, bulletin)


class Issue(BulletinRoute):
    write_rule = access.operators
    write_scope = Scope.ISSUE

    @extend_schema(
        request=requests.IssueSerializer,
        responses={200: responses.BulletinSerializer, 202: responses.BulletinSerializer},
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Issue a draft. Issuing twice sends once; a stale draft is answered with 409.

        202 means that nothing was sent yet, because the provider asks for a second person.
        """
        bulletin = self.find(Bulletin.objects.operated_by(self.user))
        issuing.issue(bulletin, self.user, **self.read(requests.IssueSerializer))
        code = status.HTTP_200_OK if bulletin.number else status.HTTP_202_ACCEPTED
        return self.answer(responses.BulletinSerializer, bulletin, code)


class Deliveries(BulletinRoute):
    @extend_schema(responses=responses.DeliverySerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List the deliveries: all for the provider and the secretariat, else your agency's."""
        rows = Delivery.objects.visible_to(self.user).filter(
            message__bulletin=self.visible_bulletin()
        )
        return self.page(responses.DeliverySerializer, responses.for_listing(rows))


class Acknowledge(BulletinRoute):
    write_rule = access.duty_staff
    write_scope = Scope.RESPOND

    @extend_schema(request=None, responses=responses.AcknowledgementSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Say that your agency has read the bulletin. The first acknowledgement stands."""
        message = get_object_or_404(Message, bulletin=self.visible_bulletin())
        acknowledgement = acknowledging.acknowledge(message, self.user)
        return self.answer(responses.AcknowledgementSerializer, acknowledgement)


class Resend(Route):
    write_rule = access.operators
    write_scope = Scope.ISSUE

    @extend_schema(request=None, responses=responses.DeliverySerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Queue one delivery again, with the same text and reference."""
        own = deliveries.operated_by(self.user)
        resending.resend(self.find(own), self.user)
        return self.answer(responses.DeliverySerializer, self.find(own.with_acknowledgement()))
