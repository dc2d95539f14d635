from django.urls import URLPattern, URLResolver, include, path

from evaluation.figures.urls import pages as figure_pages
from evaluation.reports.urls import pages as report_pages

app_name = "evaluation"
urlpatterns: list[URLPattern | URLResolver] = [
    *figure_pages,
    *report_pages,
    path("", include("evaluation.questionnaires.urls")),
]
