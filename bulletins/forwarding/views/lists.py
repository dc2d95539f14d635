"""An agency's civil protection lists and saved wordings."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count
from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.forwarding import keeping, reading
from bulletins.forwarding.forms import ContactForm, ImportForm, ListForm, MemberForm, WordingForm
from bulletins.forwarding.offering import BLANKS
from bulletins.forwarding.rules import forwarders
from bulletins.models.forwarding import CHANNELS, ForwardingList, ListedContact, Wording
from common import languages
from common.attachments import download
from common.errors import InputError, RuleError
from common.phrases import Words, phrase, words_of
from common.tables.writing import Format, write_tables
from contacts.access import SignedInRequest, agency_of
from contacts.models import User
from dissemination.channels import configured_channels


@forwarders
def overview(request: SignedInRequest) -> HttpResponse:
    agency = agency_of(request.user)
    form = ListForm(request.POST or None, instance=ForwardingList(agency=agency))
    if form.is_valid():
        return redirect(form.save())
    forwards = agency.forwards.for_lists().order_by("-pk")
    context = {
        "form": form,
        "lists": agency.forwarding_lists.annotate(size=Count("contacts")).order_by("name"),
        "wordings": agency.wordings.all(),
        "page": Paginator(forwards, 20).get_page(request.GET.get("page")),
    }
    return render(request, "bulletins/forwarding/overview.html", context)


def _own_list(request: SignedInRequest, pk: int) -> ForwardingList:
    return get_object_or_404(agency_of(request.user).forwarding_lists, pk=pk)


@forwarders
def one_list(request: SignedInRequest, pk: int) -> HttpResponse:
    listed, step = _own_list(request, pk), request.POST.get("step", "")
    posted = {step: request.POST}
    forms: dict[str, BaseForm] = {
        "contact": ContactForm(posted.get("contact"), country=listed.agency.country_id),
        "member": MemberForm(posted.get("member"), listed=listed),
        "table": ImportForm(posted.get("table"), request.FILES if step == "table" else None),
        "naming": ListForm(posted.get("naming"), instance=_own_list(request, pk), prefix="list"),
    }
    if step in forms and forms[step].is_valid():
        try:
            messages.success(request, _apply(forms[step], listed, request.user))
            return redirect(listed)
        except (InputError, RuleError) as error:
            with languages.of_reader(request):
                lines = str(error).splitlines()
            for line in lines:
                forms[step].add_error(None, line)
    context = {
        "list": listed,
        "contacts": listed.contacts.prefetch_related("member__addresses"),
        "missing": [each.label for each in CHANNELS if each not in configured_channels()],
        "forms": forms,
    }
    return render(request, "bulletins/forwarding/list.html", context)


def _apply(form: BaseForm, listed: ForwardingList, user: User) -> Words:
    match form:
        case ContactForm():
            if listed.contacts.filter(name=form.entry.name).exists():
                raise RuleError(phrase("A contact of this name is on the list. Change that one."))
            keeping.add(listed, user, [form.entry])
        case MemberForm():
            keeping.add_member(listed, user, form.cleaned_data["member"])
        case ImportForm():
            entries = reading.read_list(form.cleaned_data["file"].read(), listed.agency.country_id)
            keeping.add(listed, user, entries, replace=form.cleaned_data["replace"])
            return phrase("Contacts imported: {count}.", count=len(entries))
        case ListForm():
            form.save()
    return phrase("The list is saved.")


@forwarders
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    content = write_tables([keeping.as_sheet(_own_list(request, pk))], Format.XLSX)
    return download(f"civil-protection-list-{pk}.xlsx", content, Format.XLSX.media_type)


@forwarders
@require_POST
def discard(request: SignedInRequest, pk: int) -> HttpResponse:
    keeping.discard(_own_list(request, pk), request.user)
    return redirect("bulletins:forwarding:overview")


@forwarders
def contact(request: SignedInRequest, pk: int) -> HttpResponse:
    agency = agency_of(request.user)
    found = get_object_or_404(ListedContact, forwarding_list__agency=agency, pk=pk)
    if "remove" in request.POST:
        keeping.remove(found, request.user)
        messages.success(request, phrase("{found} is off the list.", found=found))
        return redirect(found.forwarding_list)
    initial = {"name": found.name} | {key: "; ".join(each) for key, each in found.addresses.items()}
    form = ContactForm(request.POST or None, country=agency.country_id, initial=initial)
    if not found.member and form.is_valid():
        try:
            keeping.change(found, request.user, form.entry)
            return redirect(found.forwarding_list)
        except RuleError as error:
            form.add_error("name", words_of(error))
    return render(request, "bulletins/forwarding/contact.html", {"contact": found, "form": form})


@forwarders
def wording(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    agency = agency_of(request.user)
    saved = Wording(agency=agency) if pk is None else get_object_or_404(agency.wordings, pk=pk)
    form = WordingForm(request.POST or None, instance=saved)
    if pk and "remove" in request.POST:
        saved.delete()
    elif form.is_valid():
        form.save()
    else:
        context = {"form": form, "blanks": BLANKS}
        return render(request, "bulletins/forwarding/wording.html", context)
    return redirect("bulletins:forwarding:overview")
