from django.urls import path

from bulletins.incoming.api import routes

urlpatterns = [
    path("received/", routes.ReceivedList.as_view()),
    path("received/<int:pk>/", routes.ReceivedDetail.as_view()),
    path("received/<int:pk>/original/", routes.Original.as_view()),
    path("received/<int:pk>/place/", routes.Placement.as_view()),
    path("received/<int:pk>/open/", routes.OpenEvent.as_view()),
    path("events/<int:pk>/providers/", routes.Providers.as_view()),
]
