"""An empty view, as the only route of a Django that is otherwise the portal's."""

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application
from django.http import HttpRequest, HttpResponse
from django.urls import path


@login_not_required
def empty(request: HttpRequest) -> HttpResponse:
    return HttpResponse(headers={"Content-Length": "0"})


urlpatterns = [path("", empty)]


def with_middleware() -> WSGIHandler:
    settings.ROOT_URLCONF = __name__
    return get_wsgi_application()


def bare() -> WSGIHandler:
    with_middleware()  # allauth refuses to be set up without its own.
    settings.MIDDLEWARE = []
    return WSGIHandler()
