"""A provider's own depths, which take precedence in its later runs."""

from typing import TYPE_CHECKING

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from bulletins.models import Bathymetry
from common import attachments, audit
from contacts.access import provider_of
from contacts.models import Provider, User

if TYPE_CHECKING:
    from forecast.waves.rasters import Raster


def in_use(provider: Provider) -> QuerySet[Bathymetry]:
    return provider.bathymetries.filter(withdrawn_at=None)


def surveys(provider: Provider) -> list[tuple[str, "Raster"]]:
    from forecast.waves.rasters import Raster

    return [(row.name, Raster.from_bytes(bytes(row.depths.content))) for row in in_use(provider)]


def add(user: User, name: str, data: bytes) -> Bathymetry:
    from bulletins.waves.grid_files import read_depths

    survey = read_depths(data)
    extent = (
        f"Latitude {survey.south:.2f} to {survey.north:.2f}, "
        f"longitude {survey.west:.2f} to {survey.east:.2f}, cells of {survey.step * 60:.3g}′"
    )
    packed = survey.to_bytes()
    with transaction.atomic():
        added = Bathymetry.objects.create(
            provider=provider_of(user),
            name=name,
            extent=extent,
            depths=attachments.store("depths.npz", packed),
            created_by=user,
        )
        audit.record(user, "bathymetry.added", added, detail=extent)
    return added


@transaction.atomic
def withdraw(row: Bathymetry, user: User) -> None:
    if in_use(row.provider).filter(pk=row.pk).update(withdrawn_at=timezone.now()):
        audit.record(user, "bathymetry.withdrawn", row)
