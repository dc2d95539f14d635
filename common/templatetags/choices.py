from html import escape
from typing import Any

from django import template
from django.forms import BoundField
from django.forms.utils import flatatt
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

register = template.Library()


@register.filter
def choices(options: list[dict[str, Any]], field: BoundField) -> SafeString:
    """Radio buttons or check boxes, as Bootstrap lays them out.

    Each part is escaped here, since ``format_html`` is slow over a thousand options.
    """
    classes = "form-check-input is-invalid" if field.errors else "form-check-input"
    name, lines = escape(field.html_name), []
    for option in options:
        attrs = dict(option["attrs"])
        key = escape(attrs.pop("id", ""))
        others = (f' id="{key}"' if key else "") + (flatatt(attrs) if attrs else "")
        lines.append(
            f'<div class="form-check"><input type="{escape(option["type"])}" class="{classes}" '
            f'name="{name}" value="{escape(str(option["value"]))}"{others}>'
            f'<label for="{key}" class="form-check-label">{conditional_escape(option["label"])}'
            "</label></div>"
        )
    return SafeString("".join(lines))
