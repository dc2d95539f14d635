from django.urls import URLPattern

from evaluation.figures.urls import routes as figure_routes

urlpatterns: list[URLPattern] = [
    *figure_routes,
]
