from django.urls import path

from contacts.views import registry, subscriptions

app_name = "contacts"
urlpatterns = [
    path("registry/", registry.registry, name="registry"),
    path("registry/agencies/<int:pk>/", registry.agency, name="agency"),
    path(
        "registry/countries/<slug:code>/points/", registry.forecast_points, name="forecast-points"
    ),
    path(
        "registry/countries/<slug:code>/subscriptions/",
        subscriptions.subscriptions,
        name="subscriptions",
    ),
    path("registry/coasts/", registry.coasts, name="coasts"),
]
