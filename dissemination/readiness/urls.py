from django.urls import path

from dissemination.readiness import api, views

urlpatterns = [
    path("readiness/", views.readiness, name="readiness"),
    path("api/v1/readiness/", api.Survey.as_view()),
]
