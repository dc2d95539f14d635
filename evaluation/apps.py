from django.apps import AppConfig


class EvaluationConfig(AppConfig):
    name = "evaluation"

    def ready(self) -> None:
        from evaluation.cte_forms import opening
        from evaluation.figures import following_up
        from evaluation.post_event import subject as post_event
        from evaluation.reports import subjects
        from evaluation.reports.cte.subject import TESTS
        from evaluation.wave_evaluation import installing as waves

        opening.install()
        following_up.install()
        subjects.register(TESTS)
        post_event.install()
        waves.install()
