from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from contacts import access
from contacts.access import SignedInRequest
from contacts.coasts import countries_by_stretch
from dissemination.readiness import findings
from dissemination.readiness.forms import FilterForm


@access.secretariat
def readiness(request: SignedInRequest) -> HttpResponse:
    every = findings.survey(findings.countries_for(request.user), timezone.now())
    form = FilterForm(request.GET)
    rows = form.narrow(every) if form.is_valid() else every
    countries = {
        row.country.code: {
            "grade": row.grade,
            "words": ". ".join(
                [
                    f"{row.country}: {row.grade.label}",
                    *(str(each.gap.label) for each in row.findings),
                ]
            ),
        }
        for row in rows
    }
    context = {
        "form": form,
        "rows": rows,
        "total": len(every),
        "gaps": findings.count_gaps(every),
        "grades": findings.count_grades(rows),
        "map": {"countries": countries, "stretches": countries_by_stretch()},
    }
    return render(request, "dissemination/readiness/page.html", context)
