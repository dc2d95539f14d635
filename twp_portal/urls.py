from django.conf import settings
from django.contrib import admin
from django.contrib.auth.views import LoginView, LogoutView
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from contacts import access
from twp_portal import views

admin.site.site_header = admin.site.site_title = "TWP Portal administration"

urlpatterns = [
    path("", views.home, name="home"),
    path("news/", views.home_news, name="home-news"),
    path("healthz", views.healthz, name="healthz"),
    path(
        "sign-in/", access.public(LoginView.as_view(template_name="sign_in.html")), name="sign-in"
    ),
    path("sign-out/", access.public(LogoutView.as_view()), name="sign-out"),
    path("", include("bulletins.urls")),
    path("", include("contacts.urls")),
    path("", include("dissemination.urls")),
    path("api/v1/", include("bulletins.api.urls")),
    path("api/v1/", include("contacts.api.urls")),
    path("api/schema/", access.public(SpectacularAPIView.as_view()), name="schema"),
    path("api/docs/", access.public(SpectacularSwaggerSplitView.as_view()), name="api-docs"),
    path("admin/", admin.site.urls),
]

if settings.DEMO:
    urlpatterns.append(path("demo/", include("twp_portal.demo.urls")))
