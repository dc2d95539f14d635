from django.urls import path

from exercises.applications.views import applying, overview, press

urlpatterns = [
    path("exercises/<int:pk>/apply/<slug:code>/", applying.apply, name="apply"),
    path("exercises/<int:pk>/press-release/<slug:code>/", press.release, name="press-release"),
    path("exercises/<int:pk>/participation/", overview.participation, name="participation"),
    path("exercises/<int:pk>/participation.xlsx", overview.workbook, name="participation-table"),
    path("applications/<int:pk>/", applying.page, name="application"),
    path("applications/<int:pk>/form.pdf", applying.printed, name="print-application"),
    path("applications/<int:pk>/review/", applying.review, name="review-application"),
    path("applications/<int:pk>/withdraw/", applying.withdraw, name="withdraw-application"),
]
