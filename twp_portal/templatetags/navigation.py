from django import template
from django.http import HttpRequest

from contacts.access import SignedInRequest
from twp_portal import navigation
from twp_portal.demo import tours

register = template.Library()


@register.simple_tag
def main_links(request: SignedInRequest) -> list[navigation.Link]:
    return navigation.links(request.user, request.path)


@register.simple_tag
def demo_tours(request: HttpRequest) -> dict[str, object]:
    return {"all": tours.TOURS.values(), "current": tours.followed(request)}
