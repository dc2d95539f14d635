from django import template

from bulletins.incoming.panel import panel_context

register = template.Library()
register.inclusion_tag("bulletins/incoming/panel.html", name="other_providers")(panel_context)
