from collections import defaultdict
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from common import attachments, polling
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from evaluation.models import ReportVersion, ReviewComment
from evaluation.reports import press, rendering, review, texts, versions
from evaluation.reports.cte.subject import write
from evaluation.reports.forms import CommentForm, StepForm, TextsForm, VersionForm
from evaluation.reports.subjects import subject_of, versions_for, worked_on_by
from exercises.models import CommunicationTest


@access.signed_in
def listing(request: SignedInRequest) -> HttpResponse:
    rows = versions_for(request.user).latest_of_each().order_by("-state_since", "-pk")
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    return render(request, "evaluation/reports/list.html", {"page": page})


@access.overseers
@require_POST
def begin(request: SignedInRequest, pk: int) -> HttpResponse:
    test = get_object_or_404(CommunicationTest.objects.run_by(request.user), pk=pk)
    return redirect(write(test, request.user, timezone.now()))


@access.signed_in
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    latest = versions_for(request.user).filter(report=pk).last()
    if latest is None:
        raise Http404
    return redirect(latest)


@access.signed_in
def version(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, _readable(request, pk))


@access.signed_in
def progress(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _files(request, _readable(request, pk))
    return polling.fragment(request, "evaluation/reports/files.html", context)


@access.signed_in
def pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    return attachments.serve(rendering.pdf_of(_readable(request, pk)))


@access.signed_in
def spreadsheet(request: SignedInRequest, pk: int) -> HttpResponse:
    return attachments.serve(_readable(request, pk).workbook)


@access.signed_in
@require_POST
def print_again(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = _in_hand(request, pk)
    rendering.request(shown, timezone.now())
    return redirect(shown)


@access.signed_in
@require_POST
def step(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = _in_hand(request, pk)
    try:
        data = _cleaned(StepForm(request.POST))
        review.act(shown, request.user, data["action"], timezone.now(), reason=data["reason"])
    except (InputError, RuleError) as error:
        return _refused(request, shown, error)
    return redirect(shown)


@access.signed_in
@require_POST
def comment(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = _in_hand(request, pk)
    try:
        data = _cleaned(CommentForm(request.POST))
        review.comment(shown, request.user, data["section"], data["text"], timezone.now())
    except InputError as error:
        return _refused(request, shown, error)
    return redirect(f"{shown.get_absolute_url()}#{data['section']}")


@access.signed_in
@require_POST
def renew(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = _in_hand(request, pk)
    try:
        correction = _cleaned(VersionForm(request.POST))["correction"]
        made = versions.make(shown.report, request.user, timezone.now(), correction=correction)
    except (InputError, RuleError) as error:
        return _refused(request, shown, error)
    return redirect(made)


@access.signed_in
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    edited = get_object_or_404(worked_on_by(request.user), pk=pk)
    revision = request.POST.get("revision", str(edited.revision))
    form = TextsForm(
        texts.passages(edited, subject_of(edited).gather(timezone.now())), request.POST
    )
    if form.formset.is_valid() and revision.isdecimal():
        try:
            texts.edit(edited, request.user, form.wordings, revision=int(revision))
        except (InputError, RuleError) as error:
            messages.error(request, words_of(error))
        else:
            messages.success(request, phrase("The texts are saved."))
            return redirect(request.path if "stay" in request.POST else edited)
    context = {"report": edited, "form": form, "revision": revision}
    return render(request, "evaluation/reports/texts.html", context)


def _readable(request: SignedInRequest, pk: int) -> ReportVersion:
    return get_object_or_404(versions_for(request.user).select_related("report"), pk=pk)


def _in_hand(request: SignedInRequest, pk: int) -> ReportVersion:
    return get_object_or_404(ReportVersion, report__in=worked_on_by(request.user), pk=pk)


def _cleaned(form: forms.Form) -> dict[str, Any]:
    for name, errors in form.errors.items():
        raise InputError(phrase("{form}: {errors}", form=form[name].label, errors=errors[0]))
    return form.cleaned_data


def _refused(request: SignedInRequest, shown: ReportVersion, error: Exception) -> HttpResponse:
    messages.error(request, words_of(error))
    return _page(request, shown)


def _files(request: SignedInRequest, shown: ReportVersion) -> dict[str, Any]:
    return {
        "version": shown,
        "rendering": shown.rendering,
        "steps": press.STEPS,
        "works_on_it": worked_on_by(request.user).filter(pk=shown.report_id).exists(),
    }


def _page(request: SignedInRequest, shown: ReportVersion) -> HttpResponse:
    context = _files(request, shown)
    siblings = list(versions_for(request.user).filter(report=shown.report_id))
    comments = defaultdict(list)
    if context["works_on_it"]:
        so_far = ReviewComment.objects.filter(
            version__report=shown.report_id, version__number__lte=shown.number
        )
        numbers = {each.pk: each.number for each in siblings}
        for each in so_far.select_related("created_by__agency"):
            comments[each.section].append((each, numbers[each.version_id]))
        is_latest = shown == siblings[-1]
        context |= {
            "history": shown.steps.select_related("created_by__agency"),
            "actions": review.open_to(shown, request.user),
            "due_at": review.due_at(shown) if is_latest else None,
            "is_behind": is_latest and shown.revision != shown.report.revision,
            "may_renew": is_latest and shown.state not in versions.UNDER_REVIEW,
        }
    context |= {
        "document": shown.document,
        "sections": [(each, comments[each.key]) for each in shown.document.sections],
        "siblings": siblings,
        "later": siblings[-1] if shown != siblings[-1] else None,
        "subject_url": subject_of(shown.report).url,
        "typed": request.POST,
    }
    return render(request, "evaluation/reports/version.html", context)
