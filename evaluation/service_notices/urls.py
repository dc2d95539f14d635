from django.urls import path

from evaluation.service_notices import views

urlpatterns = [
    path("service-notices/", views.listing, name="service-notices"),
    path("service-notices/new/", views.new, name="new-service-notice"),
    path("service-notices/<int:pk>/", views.notice, name="service-notice"),
    path("service-notices/outages/<int:pk>/dismiss/", views.dismiss, name="dismiss-outage"),
]
