"""A country's press release."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.text import slugify

from common import attachments
from common.pdf import render_pdf
from common.phrases import phrase
from contacts import access
from contacts.access import SignedInRequest
from exercises.applications import press
from exercises.applications.forms import PressReleaseForm
from exercises.models.applications import Application


@access.duty_staff
def release(request: SignedInRequest, pk: int, code: str) -> HttpResponse:
    """A download saves first, so that the file is what the page showed."""
    own = Application.objects.run_by(request.user).accepted()
    application = get_object_or_404(own, exercise=pk, country=code)
    current = press.release_of(application)
    form = PressReleaseForm(request.POST or None, initial={"text": current.text})
    if form.is_valid():
        text, action = form.cleaned_data["text"], request.POST.get("action")
        if text != current.text or action == "save":
            press.save(application, request.user, text, timezone.now())
        if action in ("pdf", "txt"):
            return _download(application, text, action)
        messages.success(request, phrase("The press release is saved."))
        return redirect(request.path)
    context = {"application": application, "release": current, "form": form}
    return render(request, "exercises/applications/press_release.html", context)


def _download(application: Application, text: str, ending: str) -> HttpResponse:
    name = slugify(f"{application.exercise} press release {application.country}") + f".{ending}"
    if ending == "txt":
        return attachments.download(name, f"{text}\n".encode(), "text/plain; charset=utf-8")
    headline, _, body = text.partition("\n")
    context = {"agency": application.agency, "headline": headline, "body": body.strip()}
    pdf = render_pdf("exercises/applications/press_print.html", context)
    return attachments.download(name, pdf, "application/pdf")
