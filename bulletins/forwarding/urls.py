from django.urls import path

from bulletins.forwarding.views import forwards, lists

app_name = "forwarding"
urlpatterns = [
    path("bulletins/<int:pk>/forward/", forwards.compose, name="compose"),
    path("bulletins/<int:pk>/forward/preview/", forwards.preview, name="preview"),
    path("forwards/<int:pk>/", forwards.board, name="board"),
    path("forwards/<int:pk>/live/", forwards.live_board, name="live-board"),
    path("forwards/copies/<int:pk>/reached/", forwards.reached, name="reached"),
    path("forwards/copies/<int:pk>/acknowledge/", forwards.acknowledge, name="acknowledge"),
    path("forwards/deliveries/<int:pk>/resend/", forwards.resend, name="resend"),
    path("f/<slug:token>/", forwards.copy, name="copy"),  # Short, for an SMS.
    path("forwarding/", lists.overview, name="overview"),
    path("forwarding/lists/<int:pk>/", lists.one_list, name="list"),
    path("forwarding/lists/<int:pk>/export/", lists.export, name="export"),
    path("forwarding/lists/<int:pk>/delete/", lists.discard, name="discard"),
    path("forwarding/contacts/<int:pk>/", lists.contact, name="contact"),
    path("forwarding/wordings/new/", lists.wording, name="new-wording"),
    path("forwarding/wordings/<int:pk>/", lists.wording, name="wording"),
]
