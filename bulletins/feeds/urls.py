from django.urls import path

from bulletins.feeds import views

app_name = "feeds"
urlpatterns = [
    path("procedures/watch/", views.procedure, name="procedure"),
    path("feeds/<int:pk>/switch/", views.switch, name="switch"),
    path("status/feeds/", views.status, name="status"),
    path("events/<int:pk>/solutions/", views.panel, name="panel"),
    path("alarms/", views.sounding, name="alarms"),
    path("alarms/<int:pk>/take/", views.take, name="take"),
    path("alarms/<int:pk>/dismiss/", views.dismiss, name="dismiss"),
    path("solutions/<int:pk>/adopt/", views.adopt, name="adopt"),
    path("solutions/<int:pk>/split-off/", views.split_off, name="split-off"),
]
