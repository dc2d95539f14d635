"""Who takes part."""

from functools import partial

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.text import slugify

from common import attachments
from common.base_map import NOTICE
from common.tables.writing import Format, write_tables
from contacts import access
from contacts.access import SignedInRequest
from exercises.applications import overview
from exercises.models.wave_exercises import WaveExercise


@access.members
def participation(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.visible_to(request.user), pk=pk)
    rows = overview.rows(exercise, request.user)
    context = {
        "exercise": exercise,
        "runs": exercise.is_run_by(request.user),
        "is_open": exercise.is_open_on(timezone.now().date()),
        "scenarios": exercise.scenarios.all(),
        "rows": [row for row in rows if row.applications],
        "silent": [row.country for row in rows if not row.applications],
        "draw_map": partial(overview.draw, rows),  # By the page, and so in its language.
        "notice": NOTICE,
    }
    return render(request, "exercises/applications/participation.html", context)


@access.duty_staff
def workbook(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(WaveExercise.objects.run_by(request.user), pk=pk)
    sheets = overview.sheets(exercise, overview.rows(exercise, request.user))
    name = slugify(f"{exercise} participation")
    content = write_tables(sheets, Format.XLSX)
    return attachments.download(f"{name}.xlsx", content, Format.XLSX.media_type)
