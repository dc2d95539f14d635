"""Where a request takes on its reader's language: in its page, and in its flash messages.

A view, and all that it calls, runs in English. So nothing that is issued, sent, audited or
exported can depend on who asked for it.
"""

from typing import Any

from django.contrib.messages.storage.fallback import FallbackStorage
from django.http import HttpRequest
from django.template.backends import django as backend
from django.utils.safestring import SafeString

from common import languages
from common.phrases import Words


class Template(backend.Template):
    def render(
        self, context: dict[str, Any] | None = None, request: HttpRequest | None = None
    ) -> SafeString:
        if request is None:  # A part of a page, such as a widget, or else no page at all.
            return super().render(context)
        with languages.of_reader(request):
            return super().render(context, request)


class Templates(backend.DjangoTemplates):
    def get_template(self, template_name: str) -> Template:
        return Template(super().get_template(template_name).template, self)


class Messages(FallbackStorage):
    def add(self, level: int, message: Words, extra_tags: str | None = "") -> None:
        with languages.of_reader(self.request):
            super().add(level, str(message), extra_tags)
