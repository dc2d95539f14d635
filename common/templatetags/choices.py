from typing import Any

from django import template
from django.forms import BoundField
from django.forms.utils import flatatt
from django.utils.html import format_html

register = template.Library()


@register.filter
def choice(option: dict[str, Any], field: BoundField) -> str:
    """One radio button or check box of a list, as Bootstrap lays it out."""
    return format_html(
        '<div class="form-check">'
        '<input type="{}" class="form-check-input{}" name="{}" value="{}"{}>'
        '<label for="{}" class="form-check-label">{}</label></div>',
        option["type"],
        " is-invalid" if field.errors else "",
        field.html_name,
        option["value"],
        flatatt(option["attrs"]),
        option["attrs"].get("id", ""),
        option["label"],
    )
