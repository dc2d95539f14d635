from django.urls import path

from contacts.contact_lists import views

urlpatterns = [
    path("", views.contact_list, name="contact-list"),
    path("export/<slug:layout>.<slug:ending>", views.export, name="contact-list-export"),
    path("preview/", views.preview, name="contact-list-preview"),
    path("import/", views.confirm, name="contact-list-import"),
]
