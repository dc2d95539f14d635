from django.urls import include, path

from exercises.views import calendar, following, organising

app_name = "exercises"
urlpatterns = [
    path("calendar/", calendar.month, name="calendar"),
    path("calendar/list/", calendar.listing, name="list"),
    path("calendar/subscribe/", calendar.subscribe, name="subscribe"),
    path("calendar/feed/<slug:secret>.ics", calendar.ical, name="feed"),
    path("tests/now/", organising.prepare, name="prepare"),
    path("tests/new/<slug:kind>/", organising.plan, name="plan"),
    path("tests/<int:pk>/", following.page, name="test"),
    path("tests/<int:pk>/times/", following.times, name="times"),
    path("tests/<int:pk>/files/<int:attachment_pk>/", following.attachment, name="attachment"),
    path("tests/<int:pk>/steps/<slug:key>/", following.tick, name="tick"),
    path("tests/<int:pk>/confirm/", following.confirm, name="confirm"),
    path("tests/<int:pk>/edit/", organising.amend, name="amend"),
    path("tests/<int:pk>/move/", organising.move, name="move"),
    path("tests/<int:pk>/cancel/", organising.cancel, name="cancel"),
    path("tests/<int:pk>/freeze/", organising.freeze_anew, name="freeze"),
    path("tests/<int:pk>/launch/", organising.launch, name="launch"),
    path("", include("exercises.wave_plans.urls")),
    path("", include("exercises.applications.urls")),
    path("", include("exercises.phase_a.urls")),
    path("", include("exercises.phase_b.urls")),
    path("", include("exercises.phase_c.urls")),
]
