from django.urls import path

from evaluation.questionnaires.views import answers, rounds

urlpatterns = [
    path("questionnaires/<int:pk>/", rounds.round_page, name="round"),
    path("questionnaires/<int:pk>/answers.<slug:ending>", rounds.export, name="round-export"),
    path("questionnaires/<int:pk>/close/", rounds.close, name="close-round"),
    path("questionnaires/<int:pk>/open/", rounds.open_again, name="open-round"),
    # An answer's pages reach its export and its files by adding to their own address.
    path("answers/<int:pk>/", answers.answer_page, name="answer"),
    path("answers/<int:pk>/share/", answers.share, name="share-answer"),
    path("answers/<int:pk>/answer.<slug:ending>", answers.export),
    path("answers/<int:pk>/files/<int:file_id>/", answers.file),
    path("answer/<str:token>/", answers.linked_page, name="linked-answer"),
    path("answer/<str:token>/answer.<slug:ending>", answers.linked_export),
    path("answer/<str:token>/files/<int:file_id>/", answers.linked_file),
]
