from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from bulletins.forms.earthquakes import as_typed
from bulletins.models import Event
from bulletins.sources import joining, naming, non_seismic
from bulletins.sources.forms import JoinForm, NameForm, NewSourceForm, SourceForm
from common.errors import InputError, RuleError
from common.phrases import phrase, words_of
from contacts import access
from contacts.access import SignedInRequest


def _event(request: SignedInRequest, pk: int) -> Event:
    return get_object_or_404(Event.objects.operated_by(request.user), pk=pk)


@access.operators
def new_source(request: SignedInRequest) -> HttpResponse:
    form = NewSourceForm(request.POST or None)
    if form.is_valid():
        mode = form.cleaned_data["mode"]
        try:
            return redirect(non_seismic.open_event(request.user, mode, form.source, form.origin))
        except RuleError as error:
            form.add_error(None, words_of(error))
    return render(request, "bulletins/sources/source.html", {"form": form})


@access.operators
def revise_source(request: SignedInRequest, pk: int) -> HttpResponse:
    event = _event(request, pk)
    assessment = event.revision.assessment if event.revision else None
    if assessment is None or assessment.source is None:
        raise Http404
    initial = as_typed(assessment.earthquake) | vars(assessment.source)
    form = SourceForm(request.POST or None, initial=initial)
    if form.is_valid():
        non_seismic.revise(event, request.user, form.source, form.origin)
        messages.success(request, phrase("The source is revised. Nothing has been sent yet."))
        return redirect(event)
    context = {"form": form, "event": event, "mode": event.mode}
    return render(request, "bulletins/sources/source.html", context)


@access.operators
@require_POST
def join(request: SignedInRequest, pk: int) -> HttpResponse:
    event, form = _event(request, pk), JoinForm(request.POST)
    if not form.is_valid():
        messages.error(
            request, phrase("Choose a series, and say how this earthquake relates to it.")
        )
        return redirect(event)
    series = _event(request, form.cleaned_data["series"])
    try:
        joining.join(event, series, request.user, form.cleaned_data["relation"])
    except RuleError as error:
        messages.error(request, words_of(error))
        return redirect(event)
    messages.success(
        request,
        phrase("The next bulletin tells of {event}. Nothing has been sent yet.", event=event),
    )
    return redirect(series)


@access.operators
@require_POST
def separate(request: SignedInRequest, pk: int) -> HttpResponse:
    event = _event(request, pk)
    try:
        joining.separate(event, request.user)
    except RuleError as error:
        messages.error(request, words_of(error))
    else:
        messages.success(request, phrase("This earthquake can now have bulletins of its own."))
    return redirect(event)


@access.operators
def rename(request: SignedInRequest, pk: int) -> HttpResponse:
    event = _event(request, pk)
    form = NameForm(request.POST or None, initial={"name": naming.name_of(event)})
    if form.is_valid():
        try:
            naming.rename(event, request.user, form.cleaned_data["name"])
        except (InputError, RuleError) as error:
            form.add_error("name", words_of(error))
        else:
            messages.success(request, phrase("The event is renamed."))
            return redirect(event)
    context = {"form": form, "event": event, "mode": event.mode}
    return render(request, "bulletins/sources/rename.html", context)
