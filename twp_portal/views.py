from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.templatetags.static import static
from django.utils import translation
from django.views.decorators.http import require_POST
from django.views.defaults import page_not_found, server_error
from django.views.i18n import set_language

from common.errors import InputError
from common.phrases import phrase
from contacts import access
from contacts.models import User


@access.public
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    """Django's view has the browser remember the choice. An account remembers it too."""
    language = request.POST.get("language", "")
    if language not in dict(settings.LANGUAGES):
        raise InputError(phrase("The portal does not come in that language."))
    if isinstance(request.user, User):
        request.user.language = language
        request.user.save(update_fields=["language"])
    return set_language(request)


def failed(request: HttpRequest) -> HttpResponse:
    """In the browser's language and not the account's, since the database may be what failed."""
    with translation.override(translation.get_language_from_request(request)):
        return server_error(request)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return JsonResponse(
            {"detail": "There is no such route. /api/docs/ lists them."}, status=404
        )
    return page_not_found(request, exception)


@access.public
def icon(request: HttpRequest) -> HttpResponse:
    """A browser asks for this where no page names an icon, as with a chart or a PDF."""
    return redirect(static("icon.svg"))
