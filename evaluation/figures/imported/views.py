from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from evaluation.figures.imported import importing
from evaluation.figures.imported.forms import ImportForm
from exercises.models import CommunicationTest

_PROBLEMS_SHOWN = 200


@access.overseers
@never_cache
def import_test(request: SignedInRequest) -> HttpResponse:
    given = (request.POST, request.FILES) if request.method == "POST" else ()
    form, preview = ImportForm(request.user, *given), None
    if form.is_valid():
        try:
            # A file that comes with the confirmation is one that nobody has previewed.
            if "confirm" in request.POST and not request.FILES:
                test = importing.import_test(request.user, form.past_test(), timezone.now())
                messages.success(request, phrase("Imported {test}.", test=test))
                return redirect("evaluation:figures", test.pk)
            preview = importing.preview(request.user, form.past_test(), timezone.now())
        except InputError as error:
            form.add_error("file", words_of(error))
        except RuleError as error:
            form.add_error("ts0", words_of(error))
    problems = preview.problems[:_PROBLEMS_SHOWN] if preview else []
    context = {"form": form, "preview": preview, "problems": problems}
    return render(request, "evaluation/figures/import.html", context)


@access.overseers
@require_POST
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    test = get_object_or_404(CommunicationTest.objects.run_by(request.user), pk=pk)
    try:
        importing.remove_import(request.user, test)
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect("evaluation:figures", pk)
    messages.success(request, phrase("Removed {test}.", test=test))
    return redirect("evaluation:trends")
