from django.urls import path

from evaluation.reports import api, views

pages = [
    path("tests/<int:pk>/report/", views.begin, name="report-begin"),
    path("reports/", views.listing, name="reports"),
    path("reports/<int:pk>/", views.report, name="report"),
    path("reports/<int:pk>/texts/", views.edit, name="report-texts"),
    path("reports/versions/<int:pk>/", views.version, name="report-version"),
    path("reports/versions/<int:pk>/progress/", views.progress, name="report-progress"),
    path("reports/versions/<int:pk>/pdf/", views.pdf, name="report-pdf"),
    path("reports/versions/<int:pk>/xlsx/", views.spreadsheet, name="report-xlsx"),
    path("reports/versions/<int:pk>/print/", views.print_again, name="report-print"),
    path("reports/versions/<int:pk>/step/", views.step, name="report-step"),
    path("reports/versions/<int:pk>/comment/", views.comment, name="report-comment"),
    path("reports/versions/<int:pk>/renew/", views.renew, name="report-renew"),
]
routes = [
    path("report-versions/", api.Versions.as_view()),
    path("report-versions/<int:pk>/", api.Version.as_view()),
    path("report-versions/<int:pk>/pdf/", api.Pdf.as_view()),
    path("report-versions/<int:pk>/xlsx/", api.Workbook.as_view()),
]
