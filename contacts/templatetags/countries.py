from django import template

from contacts.country_names import in_reader_language

register = template.Library()
register.filter("country_name", in_reader_language)
