from django.urls import path

from exercises.phase_a.views import console, playing, schedule

urlpatterns = [
    path("scenarios/<int:pk>/schedule/", schedule.page, name="schedule"),
    path("scenarios/<int:pk>/schedule.xlsx", schedule.workbook, name="schedule-xlsx"),
    path("scenarios/<int:pk>/schedule/reset/", schedule.reset, name="reset-schedule"),
    path("scenarios/<int:pk>/schedule/new/<slug:kind>/", schedule.add, name="add-entry"),
    path("schedule-entries/<int:pk>/", schedule.edit, name="entry"),
    path("schedule-entries/<int:pk>/remove/", schedule.remove, name="remove-entry"),
    path("scenarios/<int:pk>/console/", console.start, name="console"),
    path("runs/<int:pk>/", console.page, name="run"),
    path("runs/<int:pk>/board/", console.live_board, name="run-board"),
    path("runs/<int:pk>/clock/", console.clock, name="run-clock"),
    path("runs/<int:pk>/pause/", console.pause, name="pause-run"),
    path("runs/<int:pk>/resume/", console.resume, name="resume-run"),
    path("runs/<int:pk>/end/", console.end, name="end-run"),
    path("runs/<int:pk>/inject/", console.improvise, name="improvise"),
    path("run-steps/<int:pk>/release/", console.release, name="release-step"),
    path("run-steps/<int:pk>/skip/", console.skip, name="skip-step"),
    path("run-steps/<int:pk>/shift/", console.shift, name="shift-step"),
    path("run-steps/<int:pk>/acknowledge/", playing.acknowledge, name="acknowledge-inject"),
    path("scenarios/<int:pk>/rehearsals/", playing.rehearsals, name="rehearsals"),
    path("rehearsals/<int:pk>/finish/", playing.finish_rehearsal, name="finish-rehearsal"),
]
