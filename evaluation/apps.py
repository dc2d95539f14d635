from django.apps import AppConfig


class EvaluationConfig(AppConfig):
    name = "evaluation"

    def ready(self) -> None:
        from evaluation.cte_forms import opening
        from evaluation.figures import following_up

        opening.install()
        following_up.install()
