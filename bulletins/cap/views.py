from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import cache_control
from django.views.decorators.http import conditional_page, require_safe

from bulletins.cap.feed import atom
from bulletins.cap.links import MEDIA_TYPE
from bulletins.models import Bulletin
from bulletins.models.products import Product
from contacts import access
from contacts.models import Provider

YEAR_SECONDS = 365 * 24 * 3600
FEED_SECONDS = 5  # As long as a cache may hold back a new warning.
ANY_SITE = {"Access-Control-Allow-Origin": "*"}


@access.public
@require_safe
@conditional_page
@cache_control(public=True, max_age=YEAR_SECONDS, immutable=True)
def document(request: HttpRequest, reference: UUID) -> HttpResponse:
    wanted = {"reference": reference, "event__is_rehearsal": False}
    documents = (
        cap
        for rows in (Bulletin.objects.all(), Product.objects.public())
        for cap in rows.filter(**wanted).exclude(cap="").values_list("cap", flat=True)
    )
    if (cap := next(documents, None)) is None:
        raise Http404
    # A search engine would show an old alert, or an exercise, with nothing around it.
    headers = ANY_SITE | {"X-Robots-Tag": "noindex"}
    return HttpResponse(cap, f"{MEDIA_TYPE}; charset=utf-8", headers=headers)


@access.public
@require_safe
@conditional_page
@cache_control(public=True, max_age=FEED_SECONDS)
def feed(request: HttpRequest, pk: int) -> HttpResponse:
    provider = get_object_or_404(Provider.objects.select_related("agency"), pk=pk)
    return HttpResponse(atom(provider), "application/atom+xml; charset=utf-8", headers=ANY_SITE)
