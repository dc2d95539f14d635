from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone


def site(request: HttpRequest) -> dict[str, object]:
    return {"is_demo": settings.DEMO, "now": timezone.now()}
