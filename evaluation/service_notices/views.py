from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from dissemination.models import Delivery
from evaluation.models.service_notices import Outage, ServiceNotice
from evaluation.service_notices import announcing, letters, outages
from evaluation.service_notices.forms import DismissalForm, MomentForm, NoticeForm


@access.members
@require_safe
def listing(request: SignedInRequest) -> HttpResponse:
    now, provider = timezone.now(), request.user.provider
    rows = ServiceNotice.objects.visible_to(request.user).select_related("provider__agency")
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "notices": [(each, each.state(now)) for each in page],
        "outages": outages.unexplained(provider, now) if provider else [],
    }
    return render(request, "evaluation/service_notices/list.html", context)


@access.operators
def new(request: SignedInRequest) -> HttpResponse:
    now, provider = timezone.now(), access.provider_of(request.user)
    asked = request.GET.get("outage", "")
    outage = outages.of(provider).filter(pk=asked).first() if asked.isdecimal() else None
    form, preview = NoticeForm(request.POST or None, initial=_from_outage(outage)), None
    if form.is_valid():
        try:
            if "send" in request.POST:
                with transaction.atomic():
                    notice = announcing.announce(request.user, form.particulars, now)
                    if outage and notice.began_at:
                        outages.explain(outage, request.user, now, notice=notice)
                messages.success(request, phrase("The notice is on its way."))
                return redirect(notice)
            preview = announcing.prepare(provider, form.particulars, now)
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
    context = {
        "form": form,
        "preview": preview,
        "letter": letters.word(preview, announcing.first_step(preview)) if preview else None,
        "agencies": letters.recipients(provider),
    }
    return render(request, "evaluation/service_notices/new.html", context)


@access.members
def notice(request: SignedInRequest, pk: int) -> HttpResponse:
    user, now = request.user, timezone.now()
    shown = get_object_or_404(ServiceNotice.objects.visible_to(user), pk=pk)
    form = MomentForm(request.POST or None)
    if form.is_valid():
        try:
            announcing.take(request.POST.get("step", ""), shown, user, now, **form.cleaned_data)
            return redirect(shown)
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
    deliveries = Delivery.objects.visible_to(user).select_related("agency__country").order_by("pk")
    context = {
        "notice": shown,
        "state": shown.state(now),
        "form": form if user.provider == shown.provider else None,
        "letters": [
            (letter, list(deliveries.filter(message=letter.message)))
            for letter in shown.letters.select_related("message")
        ],
    }
    return render(request, "evaluation/service_notices/notice.html", context)


@access.operators
@require_POST
def dismiss(request: SignedInRequest, pk: int) -> HttpResponse:
    outage = get_object_or_404(outages.of(access.provider_of(request.user)), pk=pk)
    form = DismissalForm(request.POST)
    if form.is_valid():
        outages.explain(outage, request.user, timezone.now(), reason=form.cleaned_data["reason"])
        messages.success(request, phrase("The outage no longer counts. The KPIs show your reason."))
    else:
        messages.error(request, str(form.errors["reason"][0]))
    return redirect("evaluation:service-notices")


def _from_outage(outage: Outage | None) -> dict[str, object]:
    if outage is None:
        return {}
    return {
        "kind": ServiceNotice.Kind.UNPLANNED,
        "title": "Bulletins could not be sent",
        "starts_at": outage.began_at,
        "ends_at": outage.ended_at,
    }
