"""Safe retries for REST clients: a POST with a key that was seen before gets the first answer."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.db import transaction
from rest_framework.request import Request
from rest_framework.response import Response

from common.errors import InputError
from common.models import StoredAnswer

HEADER = "Idempotency-Key"
LONGEST_KEY = 255

Handler = TypeVar("Handler", bound=Callable[..., Response])


def idempotent(handler: Handler) -> Handler:
    """Store the handler's answer with its effects. A refusal stores neither and can be retried."""

    @wraps(handler)
    def answer_once(view: Any, request: Request, **kwargs: Any) -> Response:
        key = request.headers.get(HEADER)
        if not key:
            return handler(view, request, **kwargs)
        if len(key) > LONGEST_KEY or not key.isprintable():
            raise InputError(f"{HEADER} must be at most {LONGEST_KEY} printable characters.")
        with transaction.atomic():
            # A concurrent twin waits here, on the unique index, until the first has committed.
            answer, is_first = StoredAnswer.objects.get_or_create(
                user=view.user, path=request.path[:255], key=key
            )
            if not is_first:
                return Response(answer.body, answer.status, headers={"Idempotent-Replayed": "true"})
            response = handler(view, request, **kwargs)
            answer.status, answer.body = response.status_code, response.data
            answer.save()
            return response

    return cast(Handler, answer_once)
