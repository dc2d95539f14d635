"""A round of a small form that uses every kind of question, and a browser without scripts."""

from datetime import timedelta
from pathlib import Path

import lxml.html
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from evaluation.models import Readership
from evaluation.questionnaires import answering, catalogue
from evaluation.questionnaires.links import link_path
from evaluation.questionnaires.merging import Edit
from evaluation.questionnaires.rounds import open_round

DRILL = Path(__file__).parent / "drill.v1.toml"


def ask(registry, *, subject=None, folder=DRILL.parent, now=None, **changes):
    now = now or timezone.now()
    catalogue.register("drill", folder)
    values = {
        "name": "Drill",
        "organiser": registry.provider.agency,
        "agency_ids": [registry.noa.pk, registry.cenalt.pk, registry.gsi.pk],
        "readership": Readership.ORGANISER,
        "reference_time": now.replace(hour=10, minute=0, second=0),
        "due_at": now + timedelta(weeks=1),
    }
    return open_round("drill", subject or registry.provider, now=now, **values | changes)


def fill(answer, rows=None, **typed):
    answering.save(answer, Edit(typed=typed | (rows or {})), timezone.now())


def attach(answer, content=b"All went well."):
    answering.attach(answer, "report", SimpleUploadedFile("report.txt", content), timezone.now())
    return answer.files.last()


def submit(answer, **typed):
    fill(answer, **typed)
    answering.submit(answer, None, timezone.now())


class Page:
    """An answer's page, by default through its link. It posts what its HTML form holds."""

    def __init__(self, answer, client=None):
        self.client = client or Client(enforce_csrf_checks=True)
        self.url = answer.get_absolute_url() if client else link_path(answer)
        self._show(self.client.get(self.url))

    def _show(self, response):
        assert response.status_code == 200
        self.html = response.text
        self.root = lxml.html.fromstring(response.text)
        self.text = " ".join(self.root.text_content().split())
        self.values = {}
        for radio in self.root.xpath("//input[@type='radio'][@value='']"):
            radio.checked = False  # lxml would post "on" for it.
        for form in self.root.xpath("//main//form"):
            for name, value in form.form_values():
                self.values.setdefault(name, []).append(value)

    def __getitem__(self, name):
        return ",".join(self.values.get(name, []))

    def names(self, ending):
        return [name for name in self.values if name.endswith(ending)]

    def type(self, named=None, **values):
        for name, value in (values | (named or {})).items():
            assert self.root.xpath("//*[@name=$name]", name=name), name
            self.values[name] = value if isinstance(value, list) else [value]
        return self

    def press(self, label):
        button = self.root.xpath("//main//button[starts-with(., $label)]", label=label)[0]
        data = self.values | {button.get("name"): button.get("value")}
        self._show(self.client.post(self.url, data, follow=True))
        return self

    def autosave(self):
        return self.client.post(self.url, self.values | {"_action": "autosave"}).json()
