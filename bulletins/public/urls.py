from django.urls import include, path

from bulletins.public import documents, feed, pages, views
from bulletins.public.copies import copied

site = [
    path("", copied(pages.home), name="home"),
    path("events/<int:pk>/", copied(pages.event), name="event"),
    path("bulletins/<uuid:reference>/", copied(pages.bulletin), name="bulletin"),
    path("bulletins/<uuid:reference>.txt", copied(pages.bulletin_text), name="text"),
    path("archive/", copied(pages.past_events, is_paged=True), name="archive"),
    path("maps/<slug:region>.svg", copied(pages.land), name="land"),
    path("feeds/", copied(pages.feeds), name="feeds"),
    path("feeds/all.atom", copied(feed.atom), name="feed"),
    path("feeds/<slug:region>.atom", copied(feed.atom), name="feed"),
    path("api/current/", copied(documents.current), name="api-current"),
    path("api/events/", copied(documents.events, is_paged=True), name="api-events"),
    path("api/events/<int:pk>/", copied(documents.event), name="api-event"),
    path("api/bulletins/<uuid:reference>/", copied(documents.bulletin), name="api-bulletin"),
]

urlpatterns = [
    path("public/", include((site, "public"))),
    path("events/<int:pk>/statuses/", views.history, name="status-history"),
    path("events/<int:pk>/statuses/panel/", views.panel, name="status-panel"),
    path("events/<int:pk>/statuses/announce/", views.announce, name="announce-statuses"),
    path("events/<int:pk>/public-preview/", views.preview, name="public-preview"),
    path("procedures/publishing/", views.procedure, name="publishing"),
]
