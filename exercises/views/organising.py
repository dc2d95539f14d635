"""Planning a test and changing it: for its provider's operators and the secretariat."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from common import attachments
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import Provider
from exercises import launching, planning, recipients, rescheduling, small_scale
from exercises.forms import AmendForm, CancelForm, MoveForm, PlanForm
from exercises.models import CommunicationTest
from exercises.regions import practice_of

Kind = CommunicationTest.Kind


@access.overseers
def plan(request: SignedInRequest, kind: str) -> HttpResponse:
    if kind not in Kind.values:
        raise Http404
    follows = _earlier_test(request) if kind == Kind.SMALL else None
    provider = follows.provider if follows else request.user.provider
    proposal = small_scale.propose(follows, timezone.now()) if follows else small_scale.Proposal([])
    initial = {
        "title": f"Follow-up to {follows}"[:120] if follows else "",
        "provider": request.GET.get("provider"),
        "channels": proposal.channels,
        "agencies": proposal.agencies,
    }
    form = PlanForm(request.user, kind, provider, *_posted(request), initial=initial)

    def save(**values: Any) -> CommunicationTest:
        values = {"provider": provider, **values}
        return planning.plan(request.user, kind=kind, follows=follows, **values)

    providers = [provider] if provider else Provider.objects.order_by("-region")
    practices = list({each.region: practice_of(each) for each in providers}.values())
    context = {
        "kind": kind,
        "kinds": {
            each: " / ".join(dict.fromkeys(str(p.name_of(each)) for p in practices)) or label
            for each, label in Kind.choices
        },
        "practices": practices,
        "follows": follows,
        "proposal": proposal,
    }
    return _submit(request, form, save, "exercises/plan.html", context)


@access.overseers
def amend(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _own(request, pk)

    def save(**values: Any) -> CommunicationTest:
        planning.amend(test, request.user, **{"co_chairs": (), **values})
        return test

    form = AmendForm(request.user, test, *_posted(request))
    return _submit(request, form, save, "exercises/amend.html", {"test": test})


@access.overseers
def move(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _own(request, pk)

    def save(**values: Any) -> CommunicationTest:
        rescheduling.move(test, request.user, now=timezone.now(), **values)
        return test

    form = MoveForm(request.POST or None, initial={"to": test.scheduled_at})
    return _submit(request, form, save, "exercises/move.html", {"test": test})


@access.overseers
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _own(request, pk)

    def save(**values: Any) -> CommunicationTest:
        rescheduling.cancel(test, request.user, timezone.now(), **values)
        return test

    form = CancelForm(test, *_posted(request))
    return _submit(request, form, save, "exercises/cancel.html", {"test": test})


@access.overseers
@require_POST
def freeze_anew(request: SignedInRequest, pk: int) -> HttpResponse:
    test = _own(request, pk)
    recipients.freeze_anew(test, request.user, timezone.now())
    messages.success(request, phrase("The list now matches the registry."))
    return redirect(test)


@access.operators
@require_POST
def prepare(request: SignedInRequest) -> HttpResponse:
    return redirect(planning.plan_for_now(request.user, timezone.now()))


@access.operators
@require_POST
def launch(request: SignedInRequest, pk: int) -> HttpResponse:
    now = timezone.now()  # TS0, before any work is done.
    test = _own(request, pk)
    try:
        launching.launch(test, request.user, now)
        messages.success(request, phrase("The test message is issued."))
    except RuleError as error:
        messages.error(request, phrase("Nothing was sent. {error}", error=error))
    return redirect(test)


def _own(request: SignedInRequest, pk: int) -> CommunicationTest:
    return get_object_or_404(CommunicationTest.objects.run_by(request.user), pk=pk)


def _earlier_test(request: SignedInRequest) -> CommunicationTest:
    held = CommunicationTest.objects.run_by(request.user).held()
    if chosen := request.GET.get("follows"):
        if not (chosen.isascii() and chosen.isdigit() and len(chosen) < 19):
            raise Http404
        return get_object_or_404(held, pk=chosen)
    if latest := held.last():
        return latest
    raise RuleError(
        phrase("A small-scale test follows up an earlier test, and none has been held yet.")
    )


def _posted(request: SignedInRequest) -> tuple[Any, ...]:
    return (request.POST, request.FILES) if request.method == "POST" else ()


def _submit(
    request: SignedInRequest,
    form: forms.Form,
    save: Callable[..., CommunicationTest],
    template: str,
    context: dict[str, Any],
) -> HttpResponse:
    if form.is_valid():
        values = dict(form.cleaned_data)
        try:
            with transaction.atomic():
                if "attachments" in values:
                    values["attachments"] = list(map(attachments.keep, values["attachments"]))
                return redirect(save(**values))
        except (InputError, RuleError) as error:
            form.add_error(None, words_of(error))
    return render(request, template, {"form": form, **context})
