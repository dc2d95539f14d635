"""Long lists of choices. Each part is escaped here: ``format_html`` is slow over a thousand."""

from html import escape
from typing import Any

from django import template
from django.forms import BoundField
from django.forms.utils import flatatt
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

register = template.Library()

Groups = list[tuple[str | None, list[dict[str, Any]], int]]  # As ``ChoiceWidget.optgroups`` gives.


@register.filter
def choices(groups: Groups, field: BoundField) -> SafeString:
    """Radio buttons or check boxes, as Bootstrap lays them out."""
    classes = "form-check-input is-invalid" if field.errors else "form-check-input"
    name, lines = escape(field.html_name), []
    for group, members, _ in groups:
        if group:
            lines.append(f"<strong>{conditional_escape(group)}</strong>")
        for option in members:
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


@register.filter
def options(groups: Groups) -> SafeString:
    """What goes inside a ``select``."""
    lines = []
    for group, members, _ in groups:
        inner = "".join(
            f'<option value="{escape(str(each["value"]))}"'
            f"{flatatt(each['attrs']) if each['attrs'] else ''}>"
            f"{conditional_escape(each['label'])}</option>"
            for each in members
        )
        label = conditional_escape(group) if group else ""
        lines.append(f'<optgroup label="{label}">{inner}</optgroup>' if group else inner)
    return SafeString("".join(lines))
