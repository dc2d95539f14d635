from django.urls import path

from exercises.wave_plans.views import organising, packages, reading, scripting

urlpatterns = [
    path("exercises/", reading.listing, name="waves"),
    path("exercises/new/", organising.plan, name="plan-wave"),
    path("exercises/<int:pk>/", reading.exercise_page, name="wave"),
    path("exercises/<int:pk>/files/<int:attachment_pk>/", reading.document, name="wave-document"),
    path("exercises/<int:pk>/edit/", organising.amend, name="amend-wave"),
    path("exercises/<int:pk>/announce/", organising.announce, name="announce-wave"),
    path("exercises/<int:pk>/cancel/", organising.cancel, name="cancel-wave"),
    path("exercises/<int:pk>/scenarios/new/", scripting.add, name="add-scenario"),
    path("scenarios/<int:pk>/", reading.scenario_page, name="scenario"),
    path("scenarios/<int:pk>/edit/", scripting.amend, name="amend-scenario"),
    path("scenarios/<int:pk>/copy/", scripting.copy, name="copy-scenario"),
    path("scenarios/<int:pk>/remove/", scripting.remove, name="remove-scenario"),
    path("scenarios/<int:pk>/package/", packages.panel, name="package-panel"),
    path("scenarios/<int:pk>/package/build/", packages.build, name="build-package"),
    path("scenarios/<int:pk>/package.pdf", packages.pdf, name="package"),
    path("scenarios/<int:pk>/package/<slug:name>.svg", packages.chart, name="package-chart"),
]
