from django.urls import path

from evaluation.post_event import views

urlpatterns = [
    path("assessments/", views.listing, name="assessments"),
    path("assessments/events/<int:pk>/", views.propose, name="propose-assessment"),
    path("assessments/<int:pk>/", views.assessment, name="assessment"),
    path("assessments/<int:pk>/report/", views.report, name="assessment-report"),
]
