from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.forwarding import keeping, sending, serializers
from bulletins.forwarding.forms import ContactForm
from bulletins.forwarding.marking import Words
from bulletins.forwarding.offering import passable
from bulletins.forwarding.rules import forwarders
from bulletins.models import Bulletin
from bulletins.models.forwarding import Forward, ForwardingList
from common.api.idempotency import idempotent
from common.errors import InputError
from contacts import access
from contacts.access import agency_of
from contacts.api.route import Route
from contacts.models import Scope


class Lists(Route):
    read_rule = write_rule = forwarders
    write_scope = Scope.REGISTRY

    @extend_schema(responses=serializers.ForwardingListSerializer(many=True))
    def get(self, request: Request) -> Response:
        """List your agency's civil protection lists."""
        lists = agency_of(self.user).forwarding_lists.prefetch_related("contacts")
        return self.page(serializers.ForwardingListSerializer, lists)

    @extend_schema(
        request=serializers.WholeListSerializer, responses=serializers.ForwardingListSerializer
    )
    @idempotent
    @transaction.atomic
    def post(self, request: Request) -> Response:
        """Set the whole list of this name. Agencies of the registry stay on it."""
        agency, given = agency_of(self.user), self.read(serializers.WholeListSerializer)
        forms = [ContactForm(each, country=agency.country_id) for each in given["contacts"]]
        if not all(form.is_valid() for form in forms):
            raise ValidationError({"contacts": [form.errors for form in forms]})
        if len({form.entry.name for form in forms}) < len(forms):
            raise InputError("Two contacts have the same name. Join their addresses with a “;”.")
        listed, _ = agency.forwarding_lists.update_or_create(
            name=given["name"], defaults={"is_usual": given["is_usual"]}
        )
        keeping.add(listed, self.user, [form.entry for form in forms], replace=True)
        return self.answer(serializers.ForwardingListSerializer, listed)


class ForwardRoute(Route):
    read_rule = access.members

    def own(self) -> QuerySet[Forward]:
        forwards = Forward.objects.visible_to(self.user)
        return forwards.select_related("message").prefetch_related("copies__deliveries")


class ForwardDetail(ForwardRoute):
    @extend_schema(responses=serializers.ForwardSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One of your agency's forwards, with each recipient's deliveries and acknowledgement."""
        return self.answer(serializers.ForwardSerializer, self.find(self.own()))


class Forwards(ForwardRoute):
    write_rule = forwarders
    write_scope = Scope.RESPOND

    def bulletin(self) -> Bulletin:
        return self.find(passable(self.user))

    @extend_schema(responses=serializers.ForwardSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List your agency's forwards of this bulletin."""
        return self.page(serializers.ForwardSerializer, self.own().filter(bulletin=self.bulletin()))

    @extend_schema(
        request=serializers.ForwardingSerializer,
        responses={200: serializers.ForwardSerializer, 201: serializers.ForwardSerializer},
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Forward the bulletin. 200 means that these words had already gone to these addresses."""
        bulletin, given = self.bulletin(), self.read(serializers.ForwardingSerializer)
        lists = self._lists(given.pop("lists", None))
        words = self._words(given.pop("words", None), given.pop("wording", None))
        sent, is_new = sending.forward(bulletin, self.user, lists=lists, words=words, **given)
        code = status.HTTP_201_CREATED if is_new else status.HTTP_200_OK
        return self.answer(serializers.ForwardSerializer, sent, code)

    def _lists(self, ids: list[int] | None) -> list[ForwardingList]:
        own = {each.pk: each for each in agency_of(self.user).forwarding_lists.all()}
        if ids is None:
            return [each for each in own.values() if each.is_usual]
        if unknown := set(ids) - own.keys():
            raise InputError(f"Your agency has no list {min(unknown)}.")
        return [own[pk] for pk in ids]

    def _words(self, words: dict[str, str] | None, wording: str | None) -> Words | None:
        if wording is None:
            return Words(**words) if words else None
        if words:
            raise InputError("Give either words or a wording.")
        if saved := agency_of(self.user).wordings.filter(name=wording).first():
            return Words(subject=saved.subject, text=saved.text, sms=saved.sms)
        raise InputError(f"Your agency has no wording “{wording}”.")


urlpatterns = [
    path("forwarding-lists/", Lists.as_view()),
    path("bulletins/<int:pk>/forwards/", Forwards.as_view()),
    path("forwards/<int:pk>/", ForwardDetail.as_view()),
]
