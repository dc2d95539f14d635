from django.urls import path

from contacts.proving import views

urlpatterns = [
    path("confirm/<str:token>/", views.confirm_address, name="confirm-address"),
    path("registry/addresses/<int:pk>/ask/", views.ask_again, name="ask-address"),
    path("registry/agencies/<int:pk>/confirm/", views.confirm_details, name="confirm-details"),
]
