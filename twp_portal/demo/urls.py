from django.urls import path

from twp_portal.demo import inbox, simulated_feed

app_name = "demo"
urlpatterns = [
    path("inbox/", inbox.inbox, name="inbox"),
    path("inbox/<slug:channel>/", inbox.inbox, name="inbox"),
    path("inbox/<slug:channel>/<str:name>/", inbox.arrival, name="arrival"),
    path("feed/", simulated_feed.play, name="simulated-feed"),
]
