from django.urls import path

from bulletins.cap import views

urlpatterns = [
    path("<uuid:reference>.xml", views.document, name="cap"),
    path("providers/<int:pk>.atom", views.feed, name="cap-feed"),
]
