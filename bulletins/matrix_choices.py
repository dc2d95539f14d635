"""A provider picks a published decision matrix, or edits one into its own."""

from collections.abc import Iterable

import msgspec
from django.db import transaction
from django.utils.text import slugify

from bulletins.models import MatrixChoice
from bulletins.regions.neam.matrices import Matrix, Table, built_in, validate
from common import audit
from contacts.access import provider_of
from contacts.models import Provider, User


def pick(user: User, name: str, reason: str) -> MatrixChoice:
    return _adopt(user, built_in(name), reason)


@transaction.atomic
def edit(user: User, tables: Iterable[Table], reason: str) -> MatrixChoice:
    """Put edited tables in force, as the next version of the provider's own matrix."""
    provider = Provider.objects.select_for_update(no_key=True).get(pk=provider_of(user).pk)
    name = f"{slugify(provider.agency.acronym)}-own"
    matrix = Matrix(
        name=name,
        version=provider.matrix_choices.filter(data__name=name).count() + 1,
        title=f"{provider}'s own matrix",
        source=f"Edited from {MatrixChoice.objects.in_force(provider).name}.",
        tables=tuple(tables),
    )
    validate(matrix)
    return _adopt(user, matrix, reason)


@transaction.atomic
def _adopt(user: User, matrix: Matrix, reason: str) -> MatrixChoice:
    choice = MatrixChoice.objects.create(
        provider=provider_of(user), data=msgspec.to_builtins(matrix), reason=reason, created_by=user
    )
    audit.record(user, "procedures.matrix-chosen", choice, detail=reason)
    return choice
