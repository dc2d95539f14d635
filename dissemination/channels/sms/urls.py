from django.urls import path

from dissemination.channels.sms import views

urlpatterns = [
    path("report/<str:token>/", views.report, name="sms-report"),
]
