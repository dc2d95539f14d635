from django.urls import path

from exercises import api

urlpatterns = [
    path("tests/", api.CommunicationTestList.as_view()),
    path("tests/<int:pk>/", api.CommunicationTestDetail.as_view()),
]
