from django.urls import include, path

from exercises import api

urlpatterns = [
    path("tests/", api.CommunicationTestList.as_view()),
    path("tests/<int:pk>/", api.CommunicationTestDetail.as_view()),
    path("", include("exercises.wave_plans.api")),
    path("", include("exercises.applications.api")),
    path("", include("exercises.phase_a.api")),
    path("", include("exercises.phase_b.api")),
    path("", include("exercises.phase_c.api")),
]
