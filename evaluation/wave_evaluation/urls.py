from django.urls import path

from evaluation.wave_evaluation import views

DESK = "exercises/<int:pk>/evaluation/"

urlpatterns = [
    path(DESK, views.desk, name="wave"),
    path(f"{DESK}objectives/", views.verdicts, name="verdicts"),
    path(f"{DESK}debriefs/<slug:side>/<slug:kind>/", views.write_debrief, name="write-debrief"),
    path(f"{DESK}improvements/new/", views.add_improvement, name="add-improvement"),
    path(f"{DESK}report/", views.report, name="wave-report"),
    path("debriefs/<int:pk>/", views.debrief, name="debrief"),
    path("improvements/<int:pk>/", views.improvement, name="improvement"),
    path("improvements/<int:pk>/edit/", views.edit_improvement, name="edit-improvement"),
    path("improvements/<int:pk>/remove/", views.remove_improvement, name="remove-improvement"),
]
