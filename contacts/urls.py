from django.urls import path

from contacts import views

app_name = "contacts"
urlpatterns = [
    path("registry/", views.registry, name="registry"),
    path("registry/agencies/<int:pk>/", views.agency, name="agency"),
    path("registry/countries/<slug:code>/points/", views.forecast_points, name="forecast-points"),
    path("registry/coasts/", views.coasts, name="coasts"),
]
