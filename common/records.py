"""Building blocks for rows that are evidence."""

from typing import Any, NoReturn

from django.db import models

from common.errors import RuleError
from common.phrases import phrase


class Record(models.Model):
    """A row that is written once. Admin pages, shells and later code cannot edit or delete it."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise RuleError(
                phrase(
                    "A {verbose_name} is on record and cannot be changed.",
                    verbose_name=self._meta.verbose_name,
                )
            )
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise RuleError(
            phrase(
                "A {verbose_name} is on record and cannot be deleted.",
                verbose_name=self._meta.verbose_name,
            )
        )
