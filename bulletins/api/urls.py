from django.urls import path

from bulletins.api import bulletins, events

urlpatterns = [
    path("events/", events.EventList.as_view()),
    path("events/<int:pk>/", events.EventDetail.as_view()),
    path("events/<int:pk>/revisions/", events.Revisions.as_view()),
    path("events/<int:pk>/overrides/", events.Overrides.as_view()),
    path("events/<int:pk>/readings/", events.Readings.as_view()),
    path("events/<int:pk>/bulletins/", events.EventBulletins.as_view()),
    path("events/<int:pk>/warning-status/", events.WarningStatuses.as_view()),
    path("bulletins/<int:pk>/", bulletins.BulletinDetail.as_view()),
    path("bulletins/<int:pk>/issue/", bulletins.Issue.as_view()),
    path("bulletins/<int:pk>/deliveries/", bulletins.Deliveries.as_view()),
    path("bulletins/<int:pk>/acknowledge/", bulletins.Acknowledge.as_view()),
    path("deliveries/<int:pk>/resend/", bulletins.Resend.as_view()),
]
