from functools import partial

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from common.attachments import download
from common.tables.writing import Format
from contacts import access
from contacts.access import SignedInRequest
from contacts.country_names import country_name
from evaluation.figures import trends as trending
from evaluation.figures.results import concerning, evaluated_by, results_for
from evaluation.figures.selection import (
    TESTS_ON_A_PAGE,
    SelectionForm,
    series_for,
    tests_of_country,
)
from evaluation.figures.tree import Spread
from evaluation.figures.workbooks import workbook


@access.signed_in
def figures(request: SignedInRequest, pk: int) -> HttpResponse:
    test = get_object_or_404(concerning(request.user), pk=pk)
    results, is_whole = results_for(test, request.user)
    context = {"test": test, "results": results, "runs_it": test.is_run_by(request.user)}
    return render(request, f"evaluation/figures/{'test' if is_whole else 'own'}.html", context)


@access.signed_in
def rows(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    test = get_object_or_404(concerning(request.user), pk=pk)
    results, is_whole = results_for(test, request.user)
    if (figure := results.figures.get(key)) is None:
        raise Http404
    context = {
        "test": test,
        "results": results,
        "figure": figure,
        "is_whole": is_whole,
        "rows": results.behind(figure),
        "seconds": figure.seconds if isinstance(figure, Spread) else (),
    }
    return render(request, "evaluation/figures/behind.html", context)


@access.signed_in
def spreadsheet(request: SignedInRequest, pk: int) -> HttpResponse:
    test = get_object_or_404(concerning(request.user), pk=pk)
    results, _ = results_for(test, request.user)
    return download(f"test-{test.pk}-figures.xlsx", workbook(results), Format.XLSX.media_type)


@access.signed_in
def trends(request: SignedInRequest) -> HttpResponse:
    form = SelectionForm(request.GET)
    tests = form.narrow(evaluated_by(request.user))
    page = Paginator(tests, TESTS_ON_A_PAGE).get_page(request.GET.get("page"))
    series = series_for(request.user, list(page))
    countries = {each.code: each.name for results in series for each in results.countries}
    context = {
        "form": form,
        "page": page,
        "series": series,
        "trends": trending.trends(series),
        "countries": sorted(countries.items(), key=lambda country: country[1]),
    }
    return render(request, "evaluation/figures/trends.html", context)


@access.signed_in
def country(request: SignedInRequest, code: str) -> HttpResponse:
    tests = tests_of_country(request.user, code)
    page = Paginator(tests, TESTS_ON_A_PAGE).get_page(request.GET.get("page"))
    record = trending.country_record(series_for(request.user, list(page)), code)
    context = {
        "name": record[-1].country.name if record else country_name(code),
        "page": page,
        "record": record,
        "charts": partial(trending.record_charts, record),
    }
    return render(request, "evaluation/figures/country.html", context)
