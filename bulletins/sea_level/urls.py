from django.urls import path

from bulletins.sea_level import station_views, views

app_name = "sea-level"
urlpatterns = [
    path("events/<int:pk>/sea-level/", views.gauges, name="gauges"),
    path("events/<int:pk>/sea-level/panel/", views.panel, name="panel"),
    path("events/<int:pk>/sea-level/<int:station>/", views.gauge, name="gauge"),
    path("stations/", station_views.station_list, name="stations"),
    path("stations/preview/", station_views.preview, name="preview"),
    path("stations/import/", station_views.confirm, name="import"),
    path("stations/samples/", station_views.upload, name="upload"),
    path("stations/<int:pk>/remove/", station_views.remove, name="remove"),
]
