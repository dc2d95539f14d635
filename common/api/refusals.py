from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import status
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error
from rest_framework.views import exception_handler

from common.errors import InputError, RuleError


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, ValidationError):
        return Response(as_serializer_error(error), status.HTTP_400_BAD_REQUEST)
    if isinstance(error, InputError):
        return Response({"detail": str(error)}, status.HTTP_400_BAD_REQUEST)
    if isinstance(error, RuleError):
        return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
    return exception_handler(error, context)
