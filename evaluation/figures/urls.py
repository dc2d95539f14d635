from django.urls import path

from evaluation.figures import api, views
from evaluation.figures.imported import views as imported

pages = [
    path("tests/<int:pk>/figures/", views.figures, name="figures"),
    path("tests/<int:pk>/figures.xlsx", views.spreadsheet, name="figures-xlsx"),
    path("tests/<int:pk>/figures/<slug:key>/", views.rows, name="figure-rows"),
    path("tests/<int:pk>/remove/", imported.remove, name="remove-import"),
    path("tests/import/", imported.import_test, name="import-test"),
    path("tests/trends/", views.trends, name="trends"),
    path("tests/trends/<slug:code>/", views.country, name="country-record"),
]

routes = [
    path("tests/<int:pk>/figures/", api.Figures.as_view()),
    path("indicators/", api.Indicators.as_view()),
    path("countries/<slug:code>/tests/", api.CountryRecord.as_view()),
]
