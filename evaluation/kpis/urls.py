from django.urls import path

from evaluation.kpis import views

urlpatterns = [
    path("kpis/", views.comparison, name="kpis"),
    path("kpis/sources/", views.sources, name="kpi-sources"),
    path("kpis/<int:year>/", views.comparison, name="kpis"),
    path("kpis/<int:year>/kpis.<slug:ending>", views.export, name="kpi-export"),
    path("kpis/<int:year>/enter/", views.enter, name="enter-kpis"),
    path("kpis/<int:year>/<int:pk>/", views.scorecard, name="scorecard"),
    path("kpis/<int:year>/<int:pk>/kpis.<slug:ending>", views.export, name="kpi-export"),
]
