"""One agency's answer, signed in or through its link."""

from urllib.parse import quote

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from common import attachments
from common.errors import RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import User
from evaluation.models import Answer
from evaluation.questionnaires import answering, exports, links
from evaluation.questionnaires.catalogue import hooks_of
from evaluation.questionnaires.sheets import submitted_sheet
from evaluation.questionnaires.views.downloads import export_response
from evaluation.questionnaires.views.form_page import autosave_reply, form_page
from evaluation.questionnaires.views.posting import Result, carry_out

read_or_post = require_http_methods(["GET", "HEAD", "POST"])


@access.members
@never_cache
@read_or_post
def answer_page(request: SignedInRequest, pk: int) -> HttpResponse:
    answer = _visible(request, pk)
    if Answer.objects.editable_by(request.user).filter(pk=pk).exists():
        return _work_on(request, answer, request.user)
    if request.method == "POST":
        raise PermissionDenied(
            phrase("Only those who act for {agency} can answer for it.", agency=answer.agency)
        )
    return _read(request, answer, may_edit=False)


@access.public
@never_cache
@csrf_exempt  # The signed link is the credential, and a mail app may keep no cookies.
@read_or_post
def linked_page(request: HttpRequest, token: str) -> HttpResponse:
    """Mail scanners open every link, so opening it changes nothing."""
    answer = links.answer_for(token, timezone.now())
    if answer is None:
        return render(request, "evaluation/questionnaires/unknown_link.html", status=404)
    return _work_on(request, answer, None)


@access.duty_staff
@require_POST
def share(request: SignedInRequest, pk: int) -> HttpResponse:
    answer = get_object_or_404(Answer.objects.editable_by(request.user), pk=pk)
    try:
        answering.share(answer, request.user, is_shared="share" in request.POST)
    except RuleError as error:
        messages.error(request, words_of(error))
    return redirect(answer)


@access.members
@require_safe
def export(request: SignedInRequest, pk: int, ending: str) -> HttpResponse:
    return _export(_visible(request, pk), ending)


@access.public
@require_safe
def linked_export(request: HttpRequest, token: str, ending: str) -> HttpResponse:
    return _export(_linked(token), ending)


@access.members
@require_safe
def file(request: SignedInRequest, pk: int, file_id: int) -> HttpResponse:
    answer = _visible(request, pk)
    is_submitted = any(
        slot.file_name and slot.typed == str(file_id) for slot in submitted_sheet(answer).asked
    )
    if answer.agency_id != request.user.agency_id and not is_submitted:
        raise Http404
    return attachments.serve(get_object_or_404(answer.files, pk=file_id))


@access.public
@require_safe
def linked_file(request: HttpRequest, token: str, file_id: int) -> HttpResponse:
    return attachments.serve(get_object_or_404(_linked(token).files, pk=file_id))


def _work_on(request: HttpRequest, answer: Answer, user: User | None) -> HttpResponse:
    now = timezone.now()
    if request.method != "POST":
        if answer.is_draft and answer.round.is_open(now):
            return form_page(request, answer, now, Result())
        return _read(request, answer, may_edit=True)
    result = carry_out(request, answer, user, now)
    if request.POST.get("_action") == "autosave":
        return autosave_reply(request, answer, now, result)
    if result.errors or result.clashes or result.is_held_back:
        return form_page(request, answer, now, result)
    at = quote(result.at)
    return redirect(f"{request.path}?at={at}#q-{at}" if at else request.path)


def _read(request: HttpRequest, answer: Answer, *, may_edit: bool) -> HttpResponse:
    context = {
        "answer": answer,
        "round": answer.round,
        "is_open": answer.round.is_open(timezone.now()),
        "sheet": submitted_sheet(answer) if answer.submitted_at else None,
        "receipt": list(hooks_of(answer.round.form).receipt(answer)),
        "may_edit": may_edit,
        "base": request.path,
    }
    return render(request, "evaluation/questionnaires/answer.html", context)


def _export(answer: Answer, ending: str) -> HttpResponse:
    if answer.submitted_at is None:
        raise Http404
    return export_response(exports.of_answer(answer), str(answer), ending)


def _visible(request: SignedInRequest, pk: int) -> Answer:
    return get_object_or_404(Answer.objects.visible_to(request.user), pk=pk)


def _linked(token: str) -> Answer:
    if answer := links.answer_for(token, timezone.now()):
        return answer
    raise Http404
