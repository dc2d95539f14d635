from django.conf import settings
from django.core import checks
from django.utils import timezone


@checks.register(checks.Tags.security)
def check_signing_key(**kwargs: object) -> list[checks.CheckMessage]:
    """Only a warning: an error would keep the portal from starting, and so from alerting."""
    if not settings.CAP_SIGNING_KEY:
        return []
    from bulletins.cap.signing import UnusableKeyError, load_key

    try:
        load_key(settings.CAP_SIGNING_KEY, timezone.now())
    except UnusableKeyError as error:
        problem = f"TWP_CAP_SIGNING_KEY ({settings.CAP_SIGNING_KEY}) is unusable. {error}"
        hint = "CAP goes out unsigned until it names a PEM file with a key and its certificate."
        return [checks.Warning(problem, hint=hint, id="bulletins.W001")]
    return []
