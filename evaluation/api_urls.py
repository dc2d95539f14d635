from django.urls import URLPattern, URLResolver, include, path

from evaluation.figures.urls import routes as figure_routes
from evaluation.reports.urls import routes as report_routes

urlpatterns: list[URLPattern | URLResolver] = [
    *figure_routes,
    *report_routes,
    path("", include("evaluation.kpis.api")),
    path("", include("evaluation.service_notices.api")),
    path("", include("evaluation.post_event.api")),
    path("", include("evaluation.wave_evaluation.api")),
]
