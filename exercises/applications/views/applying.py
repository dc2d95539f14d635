"""The application: its form, its page and its review."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from common import attachments
from common.errors import RuleError
from common.pdf import render_pdf
from common.phrases import later, lowered, phrase, words_of
from contacts import access
from contacts.access import SignedInRequest
from contacts.models import Agency, Country, User
from exercises.applications import applying, participants, prefilling
from exercises.applications.forms import ApplicationForm, ReviewForm
from exercises.models.applications import Application
from exercises.models.wave_exercises import WaveExercise


@access.duty_staff
def apply(request: SignedInRequest, pk: int, code: str) -> HttpResponse:
    user, now = request.user, timezone.now()
    exercise = get_object_or_404(WaveExercise.objects.visible_to(user), pk=pk)
    invited = participants.invited_countries(exercise.region)
    country = get_object_or_404(invited.managed_by(user), pk=code)
    start = prefilling.starting_point(exercise, country, user)
    form = ApplicationForm(exercise, country, start, request.POST or None)
    if form.is_valid():
        try:
            application = applying.submit(exercise, country, user, form.entry(), now)
        except RuleError as error:
            form.problems.append(words_of(error))
        else:
            messages.success(request, phrase("The application is with the secretariat."))
            return redirect(application)
    context = {
        "form": form,
        "earlier": prefilling.latest(exercise, country),
        "obstacle": applying.obstacle_to_applying(exercise, now),
        **_registered(exercise, country, user),
    }
    return render(request, "exercises/applications/form.html", context)


@access.members
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, _visible(request, pk), ReviewForm())


@access.members
def printed(request: SignedInRequest, pk: int) -> HttpResponse:
    application = _visible(request, pk)
    pdf = render_pdf("exercises/applications/print.html", _sheet(application, request.user))
    return attachments.download(f"{slugify(str(application))}.pdf", pdf, "application/pdf")


@access.secretariat
@require_POST
def review(request: SignedInRequest, pk: int) -> HttpResponse:
    application, form = _visible(request, pk), ReviewForm(request.POST)
    if form.is_valid():
        try:
            applying.review(application, request.user, now=timezone.now(), **form.cleaned_data)
        except RuleError as error:
            form.add_error("note", words_of(error))
        else:
            verdict = lowered(later(application.get_state_display))
            messages.success(
                request,
                phrase(
                    "{country}: {verdict}. The country is told.",
                    country=application.country,
                    verdict=verdict,
                ),
            )
            return redirect("exercises:participation", application.exercise_id)
    return _page(request, application, form)


@access.duty_staff
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    application = get_object_or_404(Application.objects.run_by(request.user), pk=pk)
    if request.method == "POST":
        applying.withdraw(application, request.user, timezone.now())
        return redirect(application)
    context = {"application": application, "in_force": application.siblings.accepted().first()}
    return render(request, "exercises/applications/withdraw.html", context)


def _visible(request: SignedInRequest, pk: int) -> Application:
    return get_object_or_404(Application.objects.visible_to(request.user), pk=pk)


def _page(request: SignedInRequest, application: Application, form: ReviewForm) -> HttpResponse:
    user, is_open = request.user, application.exercise.is_open_on(timezone.now().date())
    is_own = Application.objects.run_by(user).filter(pk=application.pk).exists()
    others = application.siblings.visible_to(user)
    in_force = others.accepted().first()
    context = {
        **_sheet(application, user),
        "review": form,
        "is_own": is_own,
        "may_change": is_own and is_open,
        "in_force": in_force,
        "differences": applying.differences(in_force, application) if in_force else [],
        "amendment": others.undecided().first(),
    }
    return render(request, "exercises/applications/page.html", context)


def _sheet(application: Application, user: User) -> dict[str, Any]:
    return {
        "application": application,
        "choices": application.choices.select_related("scenario__provider__agency"),
        **_registered(application.exercise, application.country, user),
    }


def _registered(exercise: WaveExercise, country: Country, user: User) -> dict[str, Any]:
    """The registry's part of the form. Addresses are shown to those who may see them there."""
    national = participants.national_agencies(exercise.region).filter(country=country)
    return {
        "exercise": exercise,
        "country": country,
        "agencies": national.prefetch_related("addresses", "contact_people", "subscriptions"),
        "detailed": set(Agency.objects.detailed_for(user).filter(country=country)),
    }
