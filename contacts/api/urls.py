from django.urls import path

from contacts.api import registry, subscriptions
from contacts.forecast_points import api as points
from contacts.nominations import api as nominations

urlpatterns = [
    path("countries/", registry.Countries.as_view()),
    path("countries/<slug:code>/subscriptions/", subscriptions.SubscriptionList.as_view()),
    path(
        "countries/<slug:code>/subscriptions/<int:pk>/", subscriptions.SubscriptionDetail.as_view()
    ),
    path("countries/<slug:code>/forecast-points/", points.PointList.as_view()),
    path("countries/<slug:code>/forecast-points/<int:pk>/", points.PointDetail.as_view()),
    path("countries/<slug:code>/forecast-points/upload/", points.PointUpload.as_view()),
    path("providers/", registry.Providers.as_view()),
    path("agencies/", registry.Agencies.as_view()),
    path("agencies/<int:pk>/", registry.AgencyDetail.as_view()),
    path("change-requests/", nominations.Requests.as_view()),
    path("change-requests/<int:pk>/", nominations.RequestDetail.as_view()),
    path("change-requests/<int:pk>/correct/", nominations.Correction.as_view()),
    path("change-requests/<int:pk>/withdraw/", nominations.Withdrawal.as_view()),
    path("change-requests/<int:pk>/decision/", nominations.Decision.as_view()),
]
