from contacts.models import CoastAttribution


def countries_by_stretch() -> dict[str, str]:
    """The country under which each stretch of ``static/geo/coasts.json`` is reported."""
    from forecast.coasts import stretches

    chosen = dict(CoastAttribution.objects.values_list("stretch", "country"))
    return {stretch.id: chosen.get(stretch.id, stretch.country) for stretch in stretches()}
