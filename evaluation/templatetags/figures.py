from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from contacts.models import User
from evaluation.figures import charts
from evaluation.figures.durations import duration
from evaluation.figures.results import concerning, results_for
from evaluation.figures.tree import Figure, Heading, Results
from exercises.models import CommunicationTest

register = template.Library()

register.filter(duration)
register.simple_tag(charts.counts_chart)
register.simple_tag(charts.first_message_chart)
register.simple_tag(charts.latency_chart)
register.simple_tag(charts.overview_chart)
register.simple_tag(charts.reply_chart)


@register.filter
def at(seconds: tuple[float, ...], position: int) -> float:
    return seconds[position]


@register.simple_tag
def opening(test: Heading, figure: Figure, shown: object = None) -> SafeString:
    """A figure, as a link to its rows. A test that is only being previewed has none to link to."""
    shown = figure if shown is None else shown
    if not test.id:
        return format_html("{}", shown)
    url = reverse("evaluation:figure-rows", args=[test.id, figure.key])
    return format_html('<a href="{}" title="{}">{}</a>', url, figure.words, shown)


@register.simple_tag
def visible_results(test: CommunicationTest, user: User) -> Results | None:
    return results_for(test, user)[0] if concerning(user).filter(pk=test.pk).exists() else None
