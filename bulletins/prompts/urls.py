from django.urls import path

from bulletins.prompts import views

urlpatterns = [path("events/<int:pk>/due/", views.prompts, name="prompts")]
