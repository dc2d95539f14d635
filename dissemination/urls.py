from django.urls import path

from dissemination import views

app_name = "dissemination"
urlpatterns = [
    path("ack/<str:token>/", views.acknowledge, name="acknowledge"),
]
