from django.urls import path

from exercises.phase_c import views

app_name = "assistance"
urlpatterns = [
    path("scenarios/<int:pk>/assistance/", views.overview, name="board"),
    path("scenarios/<int:pk>/assistance/live/", views.live, name="live"),
    path("scenarios/<int:pk>/assistance/new/", views.start, name="start"),
    path("assistance/<int:pk>/", views.read, name="request"),
    path("assistance/<int:pk>/edit/", views.edit, name="edit"),
    path("assistance/<int:pk>/files/<slug:name>/", views.file, name="file"),
    path("assistance/<int:pk>/steps/<slug:action>/", views.step, name="step"),
    path("assistance/<int:pk>/needs/<int:need_pk>/offer/", views.offer, name="offer"),
    path("assistance/<int:pk>/offers/<int:offer_pk>/<slug:action>/", views.step, name="answer"),
]
