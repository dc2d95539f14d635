"""The base of every REST route."""

from typing import Any, TypeVar, cast

from django.db.models import Model, QuerySet
from rest_framework import status
from rest_framework.generics import GenericAPIView, get_object_or_404
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from common.api.parsing import refuse_slips
from contacts.access import Rule
from contacts.models import Scope, User

Row = TypeVar("Row", bound=Model)


class Route(GenericAPIView[Any]):
    """A route states who may read and who may write, and with which scope. Else nobody may."""

    read_rule: Rule | None = None
    write_rule: Rule | None = None
    read_scope: Scope | None = Scope.READ
    write_scope: Scope | None = None
    metadata_class = None

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def find(self, rows: QuerySet[Row]) -> Row:
        return get_object_or_404(rows, pk=self.kwargs["pk"])

    def read(self, serializer_class: type[BaseSerializer[Any]]) -> dict[str, Any]:
        serializer = serializer_class(data=self.request.data, context=self.get_serializer_context())
        refuse_slips(self.request.data, getattr(serializer, "fields", ()))
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def read_query(self, serializer_class: type[BaseSerializer[Any]]) -> dict[str, Any]:
        serializer = serializer_class(data=self.request.query_params)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def answer(
        self,
        serializer_class: type[BaseSerializer[Any]],
        instance: object,
        code: int = status.HTTP_200_OK,
    ) -> Response:
        return Response(
            serializer_class(instance, context=self.get_serializer_context()).data, code
        )

    def page(self, serializer_class: type[BaseSerializer[Any]], rows: QuerySet[Any]) -> Response:
        page = self.paginate_queryset(rows)
        serializer = serializer_class(page, many=True, context=self.get_serializer_context())
        return self.get_paginated_response(serializer.data)
