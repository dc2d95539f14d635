from django.contrib import admin
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from common import screening
from contacts import access
from twp_portal import home, views
from twp_portal.operations import views as monitoring

admin.site.site_header = admin.site.site_title = "TWP Portal administration"

api_docs = SpectacularSwaggerSplitView.as_view(template_name="api_docs.html")

handler400 = screening.bad_request
handler404 = views.not_found
handler500 = views.failed

urlpatterns = [
    # Routes are tried in turn, so those that a crowd asks for during an event come first.
    path("api/v1/", include("bulletins.api.urls")),
    path("", include("bulletins.urls")),
    path("", home.page, name="home"),
    path("news/", home.news, name="home-news"),
    path("desk/", home.desk, name="home-desk"),
    path("to-do/", home.to_do, name="home-to-do"),
    path("language/", views.choose_language, name="language"),
    path("favicon.ico", views.icon),
    path("healthz", monitoring.healthz, name="healthz"),
    path("healthz/web", monitoring.web_health, name="web-health"),
    path("metrics", monitoring.metrics, name="metrics"),
    path("", include("contacts.accounts.urls")),
    path("", include("evaluation.urls")),
    path("", include("exercises.urls")),
    path("", include("contacts.urls")),
    path("", include("dissemination.urls")),
    path("api/v1/", include("evaluation.api_urls")),
    path("api/v1/", include("exercises.api_urls")),
    path("api/v1/", include("contacts.api.urls")),
    path("api/schema/", access.public(SpectacularAPIView.as_view()), name="schema"),
    path("api/docs/", access.public(api_docs), name="api-docs"),
    path("admin/", admin.site.urls),
]
