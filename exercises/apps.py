from importlib import import_module

from django.apps import AppConfig


class ExercisesConfig(AppConfig):
    name = "exercises"

    def ready(self) -> None:
        import_module("exercises.phase_a.real_events")
        import_module("exercises.phase_b.holding")
