from django.urls import path

from bulletins.zones.views import comparison, forecasts, importing, zones

app_name = "zones"
urlpatterns = [
    path("zones/", zones.current, name="current"),
    path("zones/threshold/", zones.nominate, name="nominate"),
    path("zones/import/", importing.upload, name="upload"),
    path("zones/import/<uuid:token>/", importing.preview, name="preview"),
    path("zones/versions/<int:pk>/", zones.version, name="version"),
    path("zones/versions/<int:pk>/zones.zip", zones.shapefile, name="shapefile"),
    path("zones/versions/<int:pk>/zones.geojson", zones.geojson, name="geojson"),
    path("events/<int:pk>/zones/", forecasts.page, name="forecast"),
    path("events/<int:pk>/zones/panel/", forecasts.panel, name="panel"),
    path("events/<int:pk>/zones/result/", forecasts.result, name="result"),
    path("events/<int:pk>/zones/run/", forecasts.run, name="run"),
    path("events/<int:pk>/zones/import/", forecasts.upload, name="import"),
    path("events/<int:pk>/zones/import/<uuid:token>/", forecasts.check, name="check"),
    path("zone-forecasts/<int:pk>/withdraw/", forecasts.withdraw, name="withdraw"),
    path("bulletins/<int:pk>/zones/", forecasts.issued, name="issued"),
    path("bulletins/<int:pk>/zones.dbf", forecasts.dbf, name="dbf"),
    path("bulletins/<int:pk>/zones.zip", forecasts.shapefile, name="issued-shapefile"),
    path("events/<int:pk>/comparison/", comparison.page, name="comparison"),
    path("events/<int:pk>/comparison.xlsx", comparison.table, name="comparison-table"),
    path("events/<int:pk>/comparison/add/", comparison.add, name="add-outside"),
    path("outside-forecasts/<int:pk>/remove/", comparison.remove, name="remove-outside"),
]
