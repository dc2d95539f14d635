from django.urls import path

from bulletins.waves import bathymetry_views, views

app_name = "waves"
urlpatterns = [
    path("events/<int:pk>/waves/", views.page, name="page"),
    path("events/<int:pk>/waves/panel/", views.panel, name="panel"),
    path("events/<int:pk>/waves/status/", views.status, name="status"),
    path("events/<int:pk>/waves/result/", views.result, name="result"),
    path("events/<int:pk>/waves/start/", views.start, name="start"),
    path("events/<int:pk>/waves/import/", views.import_results, name="import"),
    path("wave-runs/<int:pk>/withdraw/", views.withdraw, name="withdraw"),
    path("wave-runs/<int:pk>/map/", views.run_map, name="map"),
    path("wave-runs/<int:pk>/crests.png", views.picture, name="picture"),
    path("wave-runs/<int:pk>/crests.asc", views.grid, name="grid"),
    path("wave-runs/<int:pk>/heights.csv", views.table, name="table"),
    path("procedures/bathymetry/", bathymetry_views.page, name="bathymetry"),
    path(
        "procedures/bathymetry/<int:pk>/withdraw/",
        bathymetry_views.withdraw,
        name="withdraw-bathymetry",
    ),
]
