from django.urls import include, path

from bulletins.api import bulletins, events, products
from bulletins.sea_level import api as sea_level

urlpatterns = [
    path("events/", events.EventList.as_view()),
    path("events/<int:pk>/", events.EventDetail.as_view()),
    path("events/<int:pk>/revisions/", events.Revisions.as_view()),
    path("events/<int:pk>/overrides/", events.Overrides.as_view()),
    path("events/<int:pk>/readings/", events.Readings.as_view()),
    path("events/<int:pk>/bulletins/", events.EventBulletins.as_view()),
    path("events/<int:pk>/products/", products.EventProducts.as_view()),
    path("events/<int:pk>/warning-status/", events.WarningStatuses.as_view()),
    path("events/<int:pk>/sea-level/", sea_level.EventGauges.as_view()),
    path("stations/", sea_level.Stations.as_view()),
    path("stations/<slug:code>/samples/", sea_level.Samples.as_view()),
    path("bulletins/<int:pk>/", bulletins.BulletinDetail.as_view()),
    path("bulletins/<int:pk>/issue/", bulletins.Issue.as_view()),
    path("bulletins/<int:pk>/deliveries/", bulletins.Deliveries.as_view()),
    path("bulletins/<int:pk>/acknowledge/", bulletins.Acknowledge.as_view()),
    path("products/<int:pk>/deliveries/", products.ProductDeliveries.as_view()),
    path("deliveries/<int:pk>/resend/", bulletins.Resend.as_view()),
    path("", include("bulletins.feeds.api")),
    path("", include("bulletins.incoming.api.urls")),
    path("", include("bulletins.waves.api")),
    path("", include("bulletins.zones.api")),
    path("", include("bulletins.sources.api")),
    path("", include("bulletins.prompts.api")),
    path("", include("bulletins.public.api")),
    path("", include("bulletins.forwarding.api")),
]
