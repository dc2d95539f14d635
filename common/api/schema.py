from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter

from common.api import idempotency


class Schema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        if self.method != "POST":
            return []
        description = "A repeat with the same key returns the first answer and does nothing."
        return [OpenApiParameter(idempotency.HEADER, str, "header", description=description)]
