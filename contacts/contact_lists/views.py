from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from common.attachments import download
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from common.tables.writing import Format
from contacts import access
from contacts.access import SignedInRequest
from contacts.contact_lists import exporting, importing
from contacts.contact_lists.exporting import Layout
from contacts.contact_lists.forms import ConfirmationForm, UploadForm
from contacts.contact_lists.listing import MAX_BYTES
from contacts.models import Agency

_ENDINGS = [*(file_format.value for file_format in Format), exporting.PDF]
_PROBLEMS_SHOWN = 200


@access.members
def contact_list(request: SignedInRequest) -> HttpResponse:
    return _page(request, UploadForm())


@access.members
def export(request: SignedInRequest, layout: str, ending: str) -> HttpResponse:
    if layout not in Layout.values or ending not in _ENDINGS:
        raise Http404
    try:
        file = exporting.export(request.user, Layout(layout), ending)
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect("contacts:contact-list")
    return download(file.name, file.content, file.media_type)


@access.secretariat
@never_cache
def preview(request: SignedInRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("contacts:contact-list")
    form = UploadForm(request.POST, request.FILES)
    if form.is_valid():
        upload = form.cleaned_data["file"]
        try:
            return _preview(request, upload.name, upload.read(MAX_BYTES + 1))
        except InputError as error:
            form.add_error("file", words_of(error))
    return _page(request, form)


@access.secretariat
@require_POST
@never_cache
def confirm(request: SignedInRequest) -> HttpResponse:
    form = ConfirmationForm(request.POST)
    if not form.is_valid():
        messages.error(request, phrase("Nothing was imported. Choose the file again."))
        return redirect("contacts:contact-list")
    name, data, fingerprint = (form.cleaned_data[key] for key in ("name", "content", "fingerprint"))
    try:
        plan = importing.confirm(data, request.user, file_name=name, fingerprint=fingerprint)
    except RuleError as error:
        messages.error(request, words_of(error))
        return _preview(request, name, data)
    except InputError as error:
        messages.error(request, words_of(error))
        return redirect("contacts:contact-list")
    if plan.changed:
        messages.success(
            request, phrase("Imported {name}. {plan}", name=name, plan=importing.summary(plan))
        )
    else:
        messages.info(
            request, phrase("The registry already holds everything in {name}.", name=name)
        )
    return redirect("contacts:registry")


def _page(request: SignedInRequest, form: UploadForm) -> HttpResponse:
    count = Agency.objects.detailed_for(request.user).count()
    context = {"form": form, "layouts": Layout.choices, "endings": _ENDINGS, "count": count}
    return render(request, "contacts/contact_lists/contact_list.html", context)


def _preview(request: SignedInRequest, name: str, data: bytes) -> HttpResponse:
    shown = importing.preview(data, request.user)
    context = {
        "name": name,
        "plan": shown.plan,
        "problems": shown.plan.problems[:_PROBLEMS_SHOWN],
        "form": UploadForm(),
        "confirmation": ConfirmationForm.carrying(name, data, shown.fingerprint),
    }
    return render(request, "contacts/contact_lists/preview.html", context)
