from django.urls import include, path

from bulletins.views import (
    following_up,
    intake,
    issuing,
    procedures,
    reading,
    responding,
    status,
    workbench,
)

app_name = "bulletins"
urlpatterns = [
    path("events/", reading.event_list, name="events"),
    path("events/new/", intake.new_event, name="new-event"),
    path("events/new/test/", intake.new_test, name="new-test"),
    path("events/examples/<slug:slug>/", intake.example, name="example"),
    path("events/<int:pk>/", reading.event, name="event"),
    path("events/<int:pk>/map/", reading.event_map, name="event-map"),
    path("events/<int:pk>/revise/", intake.revise, name="revise"),
    path("events/<int:pk>/override/", workbench.override, name="override"),
    path("events/<int:pk>/readings/", workbench.add_reading, name="add-reading"),
    path("events/<int:pk>/draft/", issuing.draft, name="draft"),
    path("events/<int:pk>/status/", responding.report_status, name="report-status"),
    path("readings/<int:pk>/withdraw/", workbench.withdraw_reading, name="withdraw-reading"),
    path("bulletins/<int:pk>/", reading.bulletin, name="bulletin"),
    path("bulletins/<int:pk>/map/", reading.bulletin_map, name="bulletin-map"),
    path("bulletins/<int:pk>/board/", reading.live_board, name="board"),
    path("bulletins/<int:pk>/newer/", reading.newer, name="newer"),
    path("bulletins/<int:pk>/issue/", issuing.issue, name="issue"),
    path("bulletins/<int:pk>/acknowledge/", responding.acknowledge, name="acknowledge"),
    path("bulletins/<int:pk>/calls/", following_up.calls, name="calls"),
    path("deliveries/<int:pk>/", following_up.delivery, name="delivery"),
    path("deliveries/<int:pk>/resend/", following_up.resend, name="resend"),
    path("status/", status.status, name="status"),
    path("status/live/", status.live_status, name="live-status"),
    path("status/test/", status.test_link, name="test-link"),
    path("procedures/", procedures.procedures, name="procedures"),
    path("procedures/matrix/", procedures.edit_matrix, name="edit-matrix"),
    path("public/cap/", include("bulletins.cap.urls")),
]
