from django.urls import URLPattern, URLResolver, include, path

from evaluation.figures.urls import pages as figure_pages
from evaluation.reports.urls import pages as report_pages

app_name = "evaluation"
urlpatterns: list[URLPattern | URLResolver] = [
    *figure_pages,
    *report_pages,
    path("", include("evaluation.questionnaires.urls")),
    path("", include("evaluation.kpis.urls")),
    path("", include("evaluation.service_notices.urls")),
    path("", include("evaluation.post_event.urls")),
    path("", include("evaluation.wave_evaluation.urls")),
]
