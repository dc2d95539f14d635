from django.urls import include, path

from contacts.forecast_points import views as points
from contacts.views import history, registry, subscriptions

app_name = "contacts"
urlpatterns = [
    path("registry/", registry.registry, name="registry"),
    path("registry/agencies/<int:pk>/", registry.agency, name="agency"),
    path("registry/agencies/<int:pk>/language/", registry.set_language, name="agency-language"),
    path("registry/countries/<slug:code>/points/", points.points, name="forecast-points"),
    path("registry/countries/<slug:code>/points/upload/", points.upload, name="upload-points"),
    path(
        "registry/countries/<slug:code>/points.<slug:ending>", points.export, name="export-points"
    ),
    path(
        "registry/countries/<slug:code>/subscriptions/",
        subscriptions.subscriptions,
        name="subscriptions",
    ),
    path("registry/agencies/<int:pk>/history/", history.agency_history, name="agency-history"),
    path("registry/past/", history.past_registry, name="past-registry"),
    path("registry/providers/<int:pk>/", registry.provider, name="provider"),
    path("registry/", include("contacts.nominations.urls")),
    path("registry/contact-list/", include("contacts.contact_lists.urls")),
    path("", include("contacts.proving.urls")),
    path("registry/coasts/", registry.coasts, name="coasts"),
]
