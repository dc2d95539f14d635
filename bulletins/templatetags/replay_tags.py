from django import template

from bulletins import replaying

register = template.Library()
register.simple_tag(replaying.readings_to_add)
