from django.urls import URLPattern

from evaluation.figures.urls import routes as figure_routes
from evaluation.reports.urls import routes as report_routes

urlpatterns: list[URLPattern] = [
    *figure_routes,
    *report_routes,
]
