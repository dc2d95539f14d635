from functools import cached_property

import msgspec
from django.db import models
from django.utils import timezone

from bulletins.regions.neam.matrices import DEFAULT, Matrix, built_in
from common.records import Record
from contacts.models import Provider, User


class MatrixChoiceManager(models.Manager["MatrixChoice"]):
    def in_force(self, provider: Provider) -> Matrix:
        choice = self.filter(provider=provider).last()
        return choice.matrix if choice else built_in(DEFAULT)


class MatrixChoice(Record):
    """The decision matrix that a provider picked or edited. The newest row is in force."""

    provider = models.ForeignKey(Provider, models.PROTECT, related_name="matrix_choices")
    data = models.JSONField()
    reason = models.CharField(max_length=300)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = MatrixChoiceManager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.matrix.name}, version {self.matrix.version}"

    @cached_property
    def matrix(self) -> Matrix:
        return msgspec.convert(self.data, Matrix)
