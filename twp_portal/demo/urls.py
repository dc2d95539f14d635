"""The demo's routes, ahead of the portal's. Only the demo's settings name this module."""

from django.urls import include, path

from twp_portal import urls as portal
from twp_portal.demo import front, inbox, picture, simulated_feed

handler400 = portal.handler400
handler404 = portal.handler404
handler500 = portal.handler500

pages = [
    path("", front.roles, name="roles"),
    path("enter/<slug:slug>/<int:number>/", front.enter, name="enter"),
    path("picture.svg", picture.picture, name="picture"),
    path("inbox/", inbox.inbox, name="inbox"),
    path("inbox/<slug:channel>/", inbox.inbox, name="inbox"),
    path("inbox/<slug:channel>/<str:name>/", inbox.arrival, name="arrival"),
    path("feed/", simulated_feed.play, name="simulated-feed"),
]

urlpatterns = [path("", front.home), path("demo/", include((pages, "demo"))), *portal.urlpatterns]
