from django.urls import path

from contacts.nominations import documents, views

urlpatterns = [
    path("agencies/<int:pk>/forms/<slug:form>/", views.change_agency, name="change-agency"),
    path("agencies/<int:pk>/forms/<slug:form>/pdf/", documents.agency_pdf, name="agency-pdf"),
    path("countries/<slug:code>/nominate/<slug:form>/", views.add_agency, name="add-agency"),
    path("requests/", views.request_list, name="requests"),
    path("requests/<int:pk>/", views.request_page, name="request"),
    path("requests/<int:pk>/correct/", views.correct, name="correct-request"),
    path("requests/<int:pk>/decide/", views.decide, name="decide-request"),
    path("requests/<int:pk>/withdraw/", views.withdraw, name="withdraw-request"),
    path("requests/<int:pk>/scan/", views.attach_scan, name="attach-scan"),
    path("requests/<int:pk>/pdf/", documents.request_pdf, name="request-pdf"),
    path("requests/<int:pk>/documents/<slug:name>/", documents.document, name="request-document"),
]
