from django.urls import path

from exercises.wave_plans.views import reading

urlpatterns = [
    path("exercises/<int:pk>/", reading.exercise_page, name="wave"),
    path("scenarios/<int:pk>/", reading.scenario_page, name="scenario"),
]
