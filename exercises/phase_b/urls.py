from django.urls import path

from exercises.phase_b import views

DESK = "scenarios/<int:pk>/national/<slug:country>/"

app_name = "national"
urlpatterns = [
    path(DESK, views.page, name="desk"),
    path(f"{DESK}live/", views.live, name="live"),
    path(f"{DESK}export/<slug:ending>/", views.export, name="export"),
    path(f"{DESK}entries/new/", views.entry, name="new-entry"),
    path(f"{DESK}entries/<int:entry_pk>/", views.entry, name="entry"),
    path(f"{DESK}entries/<int:entry_pk>/done/", views.done, name="done"),
]
