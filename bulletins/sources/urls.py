from django.urls import path

from bulletins.sources import views

urlpatterns = [
    path("events/new/non-seismic/", views.new_source, name="new-source"),
    path("events/<int:pk>/source/", views.revise_source, name="revise-source"),
    path("events/<int:pk>/join/", views.join, name="join-series"),
    path("events/<int:pk>/separate/", views.separate, name="leave-series"),
    path("events/<int:pk>/name/", views.rename, name="rename"),
]
