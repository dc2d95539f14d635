from django.urls import path

from bulletins.incoming import views

app_name = "incoming"
urlpatterns = [
    path("received/", views.message_list, name="list"),
    path("received/<int:pk>/", views.message, name="message"),
    path("received/<int:pk>/original/", views.original, name="original"),
    path("received/<int:pk>/place/", views.place, name="place"),
    path("received/<int:pk>/open/", views.open_event, name="open-event"),
    path("events/<int:pk>/providers/", views.panel, name="panel"),
]
