from django.urls import include, path

from dissemination import views

app_name = "dissemination"
urlpatterns = [
    path("ack/<str:token>/", views.acknowledge, name="acknowledge"),
    path("", include("dissemination.readiness.urls")),
    path("sms/", include("dissemination.channels.sms.urls")),
]
